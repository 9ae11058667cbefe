package dev.girolane.identity;

import dev.girolane.testkit.ServiceArchitecture;
import java.util.Set;

class ArchitectureTest extends ServiceArchitecture {
    @Override
    protected Set<String> otherEdgeClasses() {
        return Set.of("OAuthError", "Authorization", "Screen", "Screens");
    }
}
