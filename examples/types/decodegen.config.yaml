input: model.ts
output: decoders
runtime: package
