package dev.girolane.collections.core.customer;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds a merchant's numbers in one text: as whole words, however they are punctuated, and never as a piece of something longer. */
final class Readings {
    private static final int MOST_WORDS_IN_A_KEY = 8;
    private static final int MOST_KEYS = 200;
    private static final int SHORTEST_TELLING = 4;
    private static final Pattern YEAR_MONTH_OR_DAY = Pattern.compile(
            "(19|20)\\d\\d((0?[1-9]|1[0-2])([0-2]\\d|3[01])?)?|([0-2]?\\d|3[01])?(0?[1-9]|1[0-2])(19|20)\\d\\d");

    private final List<Word> words;
    private final List<Span> spans = new ArrayList<>();

    /** From one word up to another, both included. */
    private record Span(int first, int last, String key) {
        boolean contains(Span other) {
            return !equals(other) && first <= other.first && other.last <= last;
        }

        boolean crosses(Span other) {
            return !equals(other) && first <= other.last && other.first <= last;
        }

        boolean has(int word) {
            return first <= word && word <= last;
        }
    }

    Readings(String text) {
        words = Word.in(text);
        for (int first = 0; first < words.size(); first++) {
            if (!continuesFigure(first)) {
                addSpansFrom(first);
            }
        }
    }

    /** Everything that may be a number of the merchant's, to be looked up. */
    Stream<String> keys() {
        return spans.stream().map(Span::key);
    }

    /** @param sum the credit's amount, in whole units and in minor units */
    List<Reading> among(Predicate<String> known, Set<String> sum) {
        List<Span> found = spans.stream().filter(span -> known.test(span.key())).toList();
        List<Span> whole = found.stream()
                .filter(span -> endsCleanly(span.first() - 1, span.first(), found)
                        && endsCleanly(span.last() + 1, span.last() + 1, found))
                .toList();
        List<Span> longest = whole.stream()
                .filter(span -> whole.stream().noneMatch(other -> other.contains(span)))
                .toList();
        boolean alone = IntStream.range(0, words.size())
                .allMatch(i -> isIn(longest, i)
                        || (words.get(i).cue() != Cues.Cue.NONE && words.get(i).cue() != Cues.Cue.SOMETHING_ELSE));
        return longest.stream()
                .map(span -> new Reading(
                        span.key(), form(span, whole, longest, sum), cueBefore(span.first(), longest), alone))
                .toList();
    }

    private void addSpansFrom(int first) {
        StringBuilder key = new StringBuilder();
        int letterWords = 0;
        for (int last = first; last < Math.min(words.size(), first + MOST_WORDS_IN_A_KEY); last++) {
            Word word = words.get(last);
            key.append(word.text());
            letterWords += !word.isNumber() && word.joint() == Word.Joint.APART ? 1 : 0;
            if (key.length() > ReferenceKeys.LONGEST || letterWords > 2 || spans.size() == MOST_KEYS) {
                return;
            }
            if (!continuesFigure(last + 1)) {
                spans.add(new Span(first, last, key.toString()));
            }
        }
    }

    private boolean continuesFigure(int word) {
        return word > 0
                && word < words.size()
                && words.get(word).figure() != 0
                && words.get(word).figure() == words.get(word - 1).figure();
    }

    /** A number may hang on a cue, on an ordinary word, or on another number that is known. */
    private boolean endsCleanly(int neighbour, int afterJoint, List<Span> found) {
        if (neighbour < 0 || neighbour == words.size()) {
            return true;
        }
        Word word = words.get(neighbour);
        boolean before = neighbour < afterJoint;
        return switch (words.get(afterJoint).joint()) {
            case APART -> true;
            case FUSED -> before && word.text().length() > 1 && word.cue() != Cues.Cue.NONE;
            case GLUED ->
                (!word.isNumber()
                                && (word.text().length() >= SHORTEST_TELLING
                                        || (before && word.cue() != Cues.Cue.NONE)))
                        || found.stream().anyMatch(span -> (before ? span.last() : span.first()) == neighbour);
        };
    }

    private Reading.Form form(Span span, List<Span> whole, List<Span> longest, Set<String> sum) {
        String key = span.key();
        boolean hasLetters = !key.chars().allMatch(Character::isDigit);
        if (!hasLetters
                && IntStream.rangeClosed(span.first(), span.last())
                        .anyMatch(i -> words.get(i).figure() != 0)) {
            return Reading.Form.DATE_OR_SUM;
        }
        if (longest.stream().anyMatch(span::crosses)
                || whole.stream().anyMatch(inner -> span.contains(inner) && isDistinct(inner.key()))) {
            return Reading.Form.SUSPECT;
        }
        if (hasLetters) {
            return isDistinct(key) ? Reading.Form.DISTINCT : Reading.Form.SHORT;
        }
        int next = span.last() + 1;
        if (cueBefore(span.first(), longest) == Cues.Cue.SOMETHING_ELSE
                || (next < words.size() && Cues.isCurrency(words.get(next).text()))) {
            return Reading.Form.DATE_OR_SUM;
        }
        if (sum.contains(key)
                || isStrayNumber(span.first() - 1, longest)
                || isStrayNumber(next, longest)
                || isCalendar(span)) {
            return Reading.Form.SUSPECT;
        }
        return key.length() < SHORTEST_TELLING ? Reading.Form.SHORT : Reading.Form.NUMBER;
    }

    /** A month of one digit counts only where it stands apart, or most numbers of five digits would be months. */
    private boolean isCalendar(Span span) {
        return YEAR_MONTH_OR_DAY.matcher(span.key()).matches()
                && (span.key().length() % 2 == 0 || span.last() > span.first());
    }

    private boolean isStrayNumber(int word, List<Span> longest) {
        return word >= 0
                && word < words.size()
                && words.get(word).isNumber()
                && words.get(word).figure() == 0
                && !isIn(longest, word);
    }

    /** It looks past "no." and past earlier numbers, so that one cue serves a list. */
    private Cues.Cue cueBefore(int first, List<Span> longest) {
        for (int i = first - 1; i >= 0; i--) {
            Cues.Cue cue = words.get(i).cue();
            if (isIn(longest, i) ? !words.get(i).isNumber() : cue != Cues.Cue.NUMBER) {
                return isIn(longest, i) ? Cues.Cue.NONE : cue;
            }
        }
        return Cues.Cue.NONE;
    }

    private static boolean isIn(List<Span> spans, int word) {
        return spans.stream().anyMatch(span -> span.has(word));
    }

    private static boolean isDistinct(String key) {
        return key.length() >= SHORTEST_TELLING
                && key.chars().anyMatch(Character::isDigit)
                && key.chars().anyMatch(Character::isLetter);
    }
}
