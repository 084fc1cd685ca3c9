export const outlookKeys = {};
