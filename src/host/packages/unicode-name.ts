import { unicodeBaseName } from "unicode-name";

export default { unicodeBaseName };
