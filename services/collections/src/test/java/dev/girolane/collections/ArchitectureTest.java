package dev.girolane.collections;

import dev.girolane.testkit.ServiceArchitecture;

class ArchitectureTest extends ServiceArchitecture {}
