package dev.girolane.collections.core.customer;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * A run of letters, or a run of digits, in a transfer's text.
 *
 * @param joint how it hangs on the word before
 * @param figure numbers the date or sum that it is a part of; 0 if there is none
 */
record Word(String text, Joint joint, int figure) {
    private static final int MOST = 80;
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{M}]+|\\p{Nd}+");
    private static final Pattern GLUE = Pattern.compile("[-/._,'\\\\]+");
    private static final Pattern DATE_OR_SUM = Pattern.compile(
            "(?<!\\d|\\d[-/.,])(?:[0-3]?\\d[-/.][0-3]?\\d[-/.](?:19|20)?\\d\\d|(?:19|20)\\d\\d[-/.][01]?\\d[-/.][0-3]?\\d"
                    + "|(?:\\d{1,3}(?:[.,']\\d{3}){1,4}|\\d{1,12})[.,]\\d\\d)(?![-/.,]?\\d)");

    enum Joint {
        APART,
        /** By punctuation alone. */
        GLUED,
        /** Letters run into digits, or digits into letters. */
        FUSED
    }

    static List<Word> in(String text) {
        List<MatchResult> figures =
                DATE_OR_SUM.matcher(text).results().limit(MOST).toList();
        List<Word> words = new ArrayList<>();
        int end = 0;
        for (MatchResult found : WORD.matcher(text).results().limit(MOST).toList()) {
            String gap = text.substring(end, found.start());
            Joint joint = words.isEmpty()
                    ? Joint.APART
                    : gap.isEmpty() ? Joint.FUSED : GLUE.matcher(gap).matches() ? Joint.GLUED : Joint.APART;
            int figure = figures.stream()
                    .filter(one -> one.start() <= found.start() && found.end() <= one.end())
                    .mapToInt(MatchResult::end)
                    .findFirst()
                    .orElse(0);
            String plain = ReferenceKeys.plain(found.group());
            int cut = Cues.lengthOfFusedLabel(plain);
            if (cut > 0) {
                words.add(new Word(plain.substring(0, cut), joint, figure));
            }
            words.add(new Word(plain.substring(cut), cut > 0 ? Joint.FUSED : joint, figure));
            end = found.end();
        }
        return words;
    }

    boolean isNumber() {
        return !text.isEmpty() && Character.isDigit(text.charAt(0));
    }

    Cues.Cue cue() {
        return isNumber() ? Cues.Cue.NONE : Cues.of(text);
    }
}
