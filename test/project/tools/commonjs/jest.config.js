module.exports = {
  projects: ["node", "jsdom"].map((testEnvironment) => ({
    displayName: testEnvironment,
    preset: "ts-jest",
    testEnvironment,
  })),
};
