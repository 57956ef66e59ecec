export { SaxesParser as default } from "saxes";
