package dev.girolane.portal.language;

import dev.girolane.runtime.language.Language;
import dev.girolane.runtime.language.Phrasebook;
import io.quarkus.arc.Arc;
import io.quarkus.qute.TemplateExtension;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says a phrase in the language of the request in hand. A template writes {@code {say:key}}, or {@code {say:key(value)}}. */
public final class Phrases {
    public static final List<Language> LANGUAGES = List.of(Language.EN, Language.DE);
    public static final Phrasebook BOOK = new Phrasebook(Phrases.class, "phrases", LANGUAGES);

    private Phrases() {}

    public static String say(String key, @Nullable Object... values) {
        return display()
                .words()
                .fill(
                        key,
                        Stream.of(values)
                                .map(value -> Objects.toString(value, ""))
                                .toArray(String[]::new));
    }

    /** For templates' static helpers and for records, into which nothing can be injected. */
    public static Display display() {
        return Arc.container().select(Display.class).get();
    }

    @TemplateExtension(namespace = "say", matchName = TemplateExtension.ANY)
    static String plain(String key) {
        return say(key);
    }

    @TemplateExtension(namespace = "say", matchName = TemplateExtension.ANY)
    static String withOne(String key, @Nullable Object first) {
        return say(key, first);
    }

    @TemplateExtension(namespace = "say", matchName = TemplateExtension.ANY)
    static String withTwo(String key, @Nullable Object first, @Nullable Object second) {
        return say(key, first, second);
    }

    @TemplateExtension(namespace = "say", matchName = TemplateExtension.ANY)
    static String withThree(String key, @Nullable Object first, @Nullable Object second, @Nullable Object third) {
        return say(key, first, second, third);
    }
}
