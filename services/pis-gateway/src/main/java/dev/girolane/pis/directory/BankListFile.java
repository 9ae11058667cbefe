package dev.girolane.pis.directory;

import dev.girolane.bank.Malformed;
import dev.girolane.money.Bic;
import dev.girolane.money.Country;
import dev.girolane.runtime.Encodings;
import dev.girolane.web.problem.Problem;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A list of banks as a spreadsheet saves it: tabs, commas or semicolons, in UTF-8, UTF-16 or Windows-1252. */
record BankListFile(List<ListedBank> banks, List<String> warnings, int skipped) {
    private static final int MOST_WARNINGS = 50;
    private static final Pattern BANK_CODE = Pattern.compile("[A-Za-z0-9-]+");

    static BankListFile read(byte[] bytes) throws IOException {
        String text = new String(bytes, Encodings.of(new ByteArrayInputStream(bytes)))
                .replaceFirst("^\\uFEFF", "")
                .replaceFirst("^sep=.\\R", "")
                .stripLeading();
        String header = text.lines().findFirst().orElse("");
        char delimiter = header.contains("\t") ? '\t' : header.contains(";") ? ';' : ',';
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                // With tabs a name may start with a quote that never closes, which must not swallow the next lines.
                .setQuote(delimiter == '\t' ? null : Character.valueOf('"'))
                .setHeader()
                .setSkipHeaderRecord(true)
                .setIgnoreHeaderCase(true)
                .setTrim(true)
                .setAllowMissingColumnNames(true)
                .setTrailingData(true)
                .get();
        try (CSVParser parser = format.parse(new StringReader(text))) {
            if (!parser.getHeaderMap().containsKey("bic")
                    || !parser.getHeaderMap().containsKey("name")) {
                throw Problem.invalid(
                        "body",
                        "must start with a line that names the columns bic and name, and may name country and bank_codes");
            }
            return read(parser);
        } catch (IOException | UncheckedIOException | IllegalArgumentException broken) {
            throw Problem.invalid("body", "is not valid CSV; look for a quote that is not closed");
        }
    }

    private static BankListFile read(CSVParser parser) {
        Map<Bic, ListedBank> banks = new LinkedHashMap<>();
        List<String> warnings = new ArrayList<>();
        for (CSVRecord row : parser) {
            try {
                ListedBank bank = bank(row);
                banks.merge(bank.bic(), bank, BankListFile::withBothCodes);
            } catch (Malformed wrong) {
                warnings.add("Line " + parser.getCurrentLineNumber() + ": " + wrong.getMessage());
            }
        }
        List<String> shown = warnings.subList(0, Math.min(MOST_WARNINGS, warnings.size()));
        return new BankListFile(List.copyOf(banks.values()), shown, warnings.size());
    }

    private static ListedBank bank(CSVRecord row) {
        Bic bic = Malformed.parse("bic", field(row, "bic"), Bic::new);
        String country = field(row, "country").isEmpty()
                ? bic.value().substring(4, 6)
                : Malformed.parse("country", field(row, "country"), Country::new)
                        .value();
        String name = Malformed.text("name", field(row, "name").replaceAll("[\\s\\p{Cc}]+", " "), 500);
        List<String> codes = BANK_CODE
                .matcher(field(row, "bank_codes"))
                .results()
                .map(MatchResult::group)
                .toList();
        return new ListedBank(bic, Malformed.required("name", name), country, codes);
    }

    private static ListedBank withBothCodes(ListedBank first, ListedBank again) {
        List<String> codes = Stream.concat(first.bankCodes().stream(), again.bankCodes().stream())
                .distinct()
                .toList();
        return new ListedBank(first.bic(), first.name(), first.country(), codes);
    }

    private static String field(CSVRecord row, String name) {
        String text = row.isSet(name) ? row.get(name) : "";
        boolean quoted = text.length() > 1 && text.startsWith("\"") && text.endsWith("\"");
        return quoted ? text.substring(1, text.length() - 1).replace("\"\"", "\"") : text;
    }
}
