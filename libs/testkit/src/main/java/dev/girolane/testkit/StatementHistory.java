package dev.girolane.testkit;

import dev.girolane.money.Country;
import dev.girolane.money.Iban;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One account's true history, and the overlapping files in which its bank might export it. */
public final class StatementHistory {
    public static final long OPENING_BALANCE = 500_000;

    /** So few that most days have entries which look alike. */
    public static final List<Long> AMOUNTS = List.of(4_900L, 4_900L, 1_250L);

    private static final int DAYS = 4;
    private static final DateTimeFormatter SWIFT_DAY = DateTimeFormatter.ofPattern("uuMMdd");

    private final Random random;
    private final Iban account;
    private final Currency currency;
    private final LocalDate firstDay;
    private final List<Due> dues;
    private final List<Transfer> transfers;

    /** A payment that a transfer may be for. */
    public record Due(String reference, long amount) {}

    /** @param number makes its ids, which differ between formats */
    public record Transfer(int number, LocalDate day, long amount, int payer, String text) {
        String iban() {
            return Iban.of(new Country("DE"), "37040044%010d".formatted(payer)).value();
        }
    }

    /** Where a history's files go. */
    public interface Importer {
        /** Answers the import's id. */
        String upload(String file);

        void withdraw(String id);
    }

    /** A wrong file has no value dates, since only the true camt statements can put those right. */
    private static final List<Format> WRONG_FORMATS =
            List.of(Format.CAMT, Format.MT940, Format.CSV_WITH_BALANCE, Format.CSV_WITH_TEXT, Format.CSV_BARE);

    private enum Format {
        CAMT,
        MT940,
        CSV_WITH_BALANCE,
        CSV_WITH_TEXT,
        CSV_BARE,
        CSV_BY_VALUE_DATE
    }

    public StatementHistory(Random random, Iban account, Currency currency, LocalDate firstDay, List<Due> dues) {
        this.random = random;
        this.account = account;
        this.currency = currency;
        this.firstDay = firstDay;
        this.dues = dues;
        this.transfers = invent(8 + random.nextInt(10), 100);
    }

    public List<Transfer> transfers() {
        return transfers;
    }

    public long closingBalance() {
        return OPENING_BALANCE + sum(transfers);
    }

    /** Imports the true files in any order. Wrong ones come among them, and are withdrawn; so are some true ones, which then come again. */
    public void play(Importer importer) {
        List<Runnable> steps = new ArrayList<>();
        for (String file : trueFiles()) {
            steps.add(() -> {
                String id = importer.upload(file);
                if (random.nextInt(5) == 0) {
                    steps.add(() -> {
                        importer.withdraw(id);
                        steps.add(() -> importer.upload(file));
                    });
                }
            });
        }
        for (int wrong = 1 + random.nextInt(3); wrong > 0; wrong--) {
            String file = write(any(WRONG_FORMATS), invent(1 + random.nextInt(6), 1_000 * wrong), 7_700L * wrong);
            steps.add(() -> {
                String id = importer.upload(file);
                steps.add(() -> importer.withdraw(id));
            });
        }
        while (!steps.isEmpty()) {
            steps.remove(random.nextInt(steps.size())).run();
        }
    }

    /** A chain of camt statements, cut at any hour, shows everything. The others show any stretch. */
    private List<String> trueFiles() {
        List<String> files = new ArrayList<>();
        for (int from = 0; from < transfers.size(); ) {
            int to = Math.min(transfers.size(), from + 1 + random.nextInt(8));
            files.add(stretch(Format.CAMT, from, to));
            from = to;
        }
        for (int more = 2 + random.nextInt(4); more > 0; more--) {
            int from = random.nextInt(transfers.size());
            files.add(stretch(any(List.of(Format.values())), from, from + 1 + random.nextInt(transfers.size() - from)));
        }
        return files;
    }

    private List<Transfer> invent(int count, int firstNumber) {
        List<LocalDate> days = Stream.generate(() -> firstDay.plusDays(random.nextInt(DAYS)))
                .limit(count)
                .sorted()
                .toList();
        List<Transfer> made = new ArrayList<>();
        for (LocalDate day : days) {
            Due due = any(dues);
            int number = firstNumber + made.size();
            int payer = firstNumber + random.nextInt(3);
            made.add(
                    switch (random.nextInt(6)) {
                        case 0 -> new Transfer(number, day, -700, firstNumber + 9, "Rent");
                        case 1, 2 -> new Transfer(number, day, due.amount(), payer, "Invoice " + random.nextInt(2));
                        default -> new Transfer(number, day, due.amount(), payer, due.reference());
                    });
        }
        return made;
    }

    private <T> T any(List<T> all) {
        return all.get(random.nextInt(all.size()));
    }

    private String stretch(Format format, int from, int to) {
        return write(format, transfers.subList(from, to), OPENING_BALANCE + sum(transfers.subList(0, from)));
    }

    private String write(Format format, List<Transfer> some, long opening) {
        return switch (format) {
            case CAMT -> camt(some, opening);
            case MT940 -> mt940(some, opening);
            case CSV_WITH_BALANCE ->
                "Date;Amount;Balance;Name;Counterparty IBAN;Text\n"
                        + lines(
                                some,
                                one -> String.join(
                                        ";",
                                        one.day().toString(),
                                        signed(one.amount()),
                                        signed(opening + sum(some.subList(0, some.indexOf(one) + 1))),
                                        "Payer " + one.payer(),
                                        one.iban(),
                                        one.text()));
            case CSV_WITH_TEXT ->
                "Date;Amount;Text\n" + lines(some, one -> one.day() + ";" + signed(one.amount()) + ";" + one.text());
            case CSV_BARE -> "Date;Amount\n" + lines(some, one -> one.day() + ";" + signed(one.amount()));
            case CSV_BY_VALUE_DATE ->
                "Date;Amount;Transaction ID;Text\n"
                        + lines(
                                some,
                                one -> String.join(
                                        ";",
                                        one.day().plusDays(one.number() % 2).toString(),
                                        signed(one.amount()),
                                        "TX-" + one.number(),
                                        one.text()));
        };
    }

    private String camt(List<Transfer> some, long opening) {
        return "<Document><BkToCstmrStmt><Stmt><Acct><Id><IBAN>" + account + "</IBAN></Id></Acct>"
                + camtBalance("OPBD", opening, some.get(0).day())
                + camtBalance(
                        "CLBD", opening + sum(some), some.get(some.size() - 1).day())
                + lines(some, one -> """
                        <Ntry>%1$s<BookgDt><Dt>%2$s</Dt></BookgDt><AcctSvcrRef>TX-%3$d</AcctSvcrRef><NtryDtls><TxDtls><RltdPties><%4$s><Nm>Payer %5$d</Nm></%4$s>\
                        <%4$sAcct><Id><IBAN>%6$s</IBAN></Id></%4$sAcct></RltdPties><RmtInf><Ustrd>%7$s</Ustrd></RmtInf></TxDtls></NtryDtls></Ntry>""".formatted(
                                camtAmount(one.amount()),
                                one.day(),
                                one.number(),
                                one.amount() < 0 ? "Cdtr" : "Dbtr",
                                one.payer(),
                                one.iban(),
                                one.text()))
                + "</Stmt></BkToCstmrStmt></Document>";
    }

    private String camtBalance(String type, long amount, LocalDate day) {
        return "<Bal><Tp><CdOrPrtry><Cd>" + type + "</Cd></CdOrPrtry></Tp>" + camtAmount(amount) + "<Dt><Dt>" + day
                + "</Dt></Dt></Bal>";
    }

    private String camtAmount(long amount) {
        return "<Amt Ccy='" + currency + "'>" + BigDecimal.valueOf(Math.abs(amount), 2) + "</Amt><CdtDbtInd>"
                + (amount < 0 ? "DBIT" : "CRDT") + "</CdtDbtInd>";
    }

    private String mt940(List<Transfer> some, long opening) {
        return ":20:S\n:25:" + account + "\n:60F:C"
                + SWIFT_DAY.format(some.get(0).day()) + currency + swift(opening) + "\n"
                + lines(
                        some,
                        one -> ":61:" + SWIFT_DAY.format(one.day()) + (one.amount() < 0 ? "D" : "C")
                                + swift(one.amount()) + "NTRFNONREF//M" + one.number() + "\n:86:" + one.text())
                + ":62F:C" + SWIFT_DAY.format(some.get(some.size() - 1).day()) + currency + swift(opening + sum(some))
                + "\n";
    }

    private static String lines(List<Transfer> some, Function<Transfer, String> line) {
        return some.stream().map(one -> line.apply(one) + "\n").collect(Collectors.joining());
    }

    private static String signed(long amount) {
        return (amount < 0 ? "" : "+") + BigDecimal.valueOf(amount, 2);
    }

    private static String swift(long amount) {
        return BigDecimal.valueOf(Math.abs(amount), 2).toString().replace('.', ',');
    }

    private static long sum(List<Transfer> some) {
        return some.stream().mapToLong(Transfer::amount).sum();
    }
}
