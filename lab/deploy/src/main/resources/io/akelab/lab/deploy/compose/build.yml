build:
  context: {{context}}
  # Taken from the environment where it has them; the Dockerfile has the defaults.
  args: [BUILD_IMAGE, RUNTIME_IMAGE]
