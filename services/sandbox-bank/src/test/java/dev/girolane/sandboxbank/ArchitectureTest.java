package dev.girolane.sandboxbank;

import dev.girolane.testkit.ServiceArchitecture;
import java.util.Set;

class ArchitectureTest extends ServiceArchitecture {
    @Override
    protected Set<String> otherEdgeClasses() {
        return Set.of("Clients", "Protocol", "PayerTokens");
    }
}
