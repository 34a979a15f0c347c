// The test against a real Keycloak, which starts its own processes as the drills do.
import { defineConfig } from "@playwright/test";
import drills from "./drills.config";

export default defineConfig(drills, { testDir: "tests/keycloak" });
