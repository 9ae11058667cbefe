package dev.girolane.ais.format.mt940;

import dev.girolane.ais.format.Values;
import dev.girolane.money.Iban;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What field 86 says, in numbered subfields ({@code ?20…}), in tagged ones ({@code /REMI/…}) or as free text. */
record Narrative(
        String text,
        @Nullable String endToEndId,
        @Nullable String name,
        @Nullable String iban) {
    private static final Pattern NUMBERED = Pattern.compile("\\s*\\w{0,4}\\s*([?>~<^])\\d\\d");
    private static final Pattern TAG = Pattern.compile(
            "/(TRTP|IBAN|BIC|NAME|REMI|EREF|CNTP|ORDP|BENM|MARF|CSID|ADDR|PREF|RTRN|PURP|ULTD|ULTC|ID|ISDT|NRTX)/");
    private static final Pattern END_TO_END = Pattern.compile("EREF\\+(.*?)(?=[A-Z]{4}[+:]|$)");
    private static final Pattern LABELLED_IBAN = Pattern.compile("IBAN: ?([A-Z]{2}\\d{2}[A-Z0-9]{11,30})");

    /** @param lines as the file breaks them, which may be anywhere */
    static Narrative of(List<String> lines) {
        String joined = String.join("", lines);
        Matcher numbered = NUMBERED.matcher(joined);
        if (numbered.lookingAt()) {
            return numbered(joined.substring(numbered.start(1)), numbered.group(1));
        }
        if (TAG.matcher(joined.strip()).lookingAt()) {
            return tagged(joined);
        }
        Matcher iban = LABELLED_IBAN.matcher(joined);
        return new Narrative(String.join(" ", lines), null, null, iban.find() ? iban.group(1) : null);
    }

    private static Narrative numbered(String fields, String mark) {
        Map<Integer, String> byNumber = new TreeMap<>();
        for (String field : fields.split(Pattern.quote(mark) + "(?=\\d\\d)")) {
            if (field.length() > 2) {
                byNumber.merge(Integer.valueOf(field.substring(0, 2)), field.substring(2), String::concat);
            }
        }
        String text = byNumber.entrySet().stream()
                .filter(field -> field.getKey() / 10 == 2 || field.getKey() / 10 == 6)
                .map(Map.Entry::getValue)
                .collect(Collectors.joining());
        Matcher endToEnd = END_TO_END.matcher(text);
        return new Narrative(
                text.isBlank() ? byNumber.getOrDefault(0, "") : text,
                endToEnd.find() ? endToEnd.group(1) : null,
                byNumber.getOrDefault(32, "") + byNumber.getOrDefault(33, ""),
                Values.ibanIn(byNumber.get(38))
                        .or(() -> Values.ibanIn(byNumber.get(31)))
                        .map(Iban::value)
                        .orElse(null));
    }

    private static Narrative tagged(String fields) {
        Map<String, String> byTag = new HashMap<>();
        List<java.util.regex.MatchResult> tags = TAG.matcher(fields).results().toList();
        for (int i = 0; i < tags.size(); i++) {
            byTag.putIfAbsent(
                    tags.get(i).group(1),
                    fields.substring(
                                    tags.get(i).end(),
                                    i + 1 < tags.size() ? tags.get(i + 1).start() : fields.length())
                            .replaceAll("/+$", ""));
        }
        // A counterparty is its account, its bank, its name and its town.
        String[] party = byTag.getOrDefault("CNTP", "").split("/");
        return new Narrative(
                byTag.getOrDefault("REMI", fields).replaceFirst("^(USTD//|STRD/\\w+/)", ""),
                byTag.get("EREF"),
                party.length > 2 ? party[2] : byTag.get("NAME"),
                Values.ibanIn(byTag.getOrDefault("IBAN", party.length > 0 ? party[0] : ""))
                        .map(Iban::value)
                        .orElse(null));
    }
}
