/** True under `npm run test:full`. Otherwise each long search runs a small sample. */
export const IS_FULL_SUITE = process.env.PORTENT_FULL_SUITE === "1";
