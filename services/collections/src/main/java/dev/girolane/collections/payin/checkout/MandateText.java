package dev.girolane.collections.payin.checkout;

import dev.girolane.runtime.Digests;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a payer agrees to by signing a mandate, in their language. */
public record MandateText(String title, List<Fact> facts, List<String> paragraphs) {
    public record Fact(String label, String value) {}

    /** One line for each part, starting with the title. */
    public String plain() {
        return Stream.of(
                        Stream.of(title),
                        facts.stream().map(fact -> fact.label() + ": " + fact.value()),
                        paragraphs.stream())
                .flatMap(Function.identity())
                .map(line -> line.replaceAll("\\R", " "))
                .collect(Collectors.joining("\n"));
    }

    /** A form sends this back, which shows that its page had this very text. */
    public String digest() {
        return Digests.sha256(plain());
    }
}
