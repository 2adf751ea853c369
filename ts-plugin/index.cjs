// tsserver does not read `exports`, so it finds `decodegen/ts-plugin` only as a folder of the package.
module.exports = require("../dist/ts-plugin.cjs").init;
