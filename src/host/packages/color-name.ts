export { default } from "color-name";
