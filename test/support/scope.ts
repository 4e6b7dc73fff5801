/** Set by `npm run check`, for the suites that otherwise go through every lesson. */
export const onlyRoute = process.env.ONLY_ROUTE;
