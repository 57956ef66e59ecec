export { default } from "xregexp";
