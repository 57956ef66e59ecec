export { default } from "unicode/category";
