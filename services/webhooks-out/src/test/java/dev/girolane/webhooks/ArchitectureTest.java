package dev.girolane.webhooks;

import dev.girolane.testkit.ServiceArchitecture;

class ArchitectureTest extends ServiceArchitecture {}
