export const serviceKeys = {};
