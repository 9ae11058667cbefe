package dev.girolane.orders;

import dev.girolane.testkit.ServiceArchitecture;

class ArchitectureTest extends ServiceArchitecture {}
