input: config.schema.yaml
output: config
env: true
runtime: package
