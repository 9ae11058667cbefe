package dev.girolane.web.input;

/** What any text from outside must be before it is stored or looked up. */
final class Text {
    static final String NOT_STORABLE = "must not contain a NUL character or half a surrogate pair";

    private Text() {}

    static boolean isStorable(String text) {
        return text.codePoints()
                .noneMatch(
                        point -> point == 0 || (point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE));
    }
}
