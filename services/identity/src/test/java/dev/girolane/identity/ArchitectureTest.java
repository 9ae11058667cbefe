package dev.girolane.identity;

import dev.girolane.testkit.ServiceArchitecture;

class ArchitectureTest extends ServiceArchitecture {}
