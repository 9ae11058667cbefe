package dev.girolane.sandboxbank;

import dev.girolane.testkit.ServiceArchitecture;

class ArchitectureTest extends ServiceArchitecture {}
