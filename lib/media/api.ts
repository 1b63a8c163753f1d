export { makeImage } from "./make.ts";
export type { ImageFile, ImageFormat, ImageOptions, ImageResult } from "./options.ts";
