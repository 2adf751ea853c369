#!/usr/bin/env node
import { tuneEngine } from "./tune-engine.js";

tuneEngine();
// Only what is loaded from here on is found in the compile cache.
await import("./run.js");
