package dev.girolane.collections;

import dev.girolane.testkit.ServiceArchitecture;
import java.util.Set;

class ArchitectureTest extends ServiceArchitecture {
    @Override
    protected Set<String> otherEdgeClasses() {
        return Set.of("Conversions", "Checkout", "Visitor", "Csv");
    }
}
