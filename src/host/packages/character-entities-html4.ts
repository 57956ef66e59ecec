export { characterEntitiesHtml4 as default } from "character-entities-html4";
