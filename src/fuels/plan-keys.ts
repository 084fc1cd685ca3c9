export const fuelKeys = {};
