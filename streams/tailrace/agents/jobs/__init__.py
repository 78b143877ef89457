"""A worker's jobs. Each module's `install(app, runtime)` adds one to the Faust app."""
