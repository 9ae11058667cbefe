package dev.girolane.bench.matching;

import static java.util.Objects.requireNonNull;

import dev.girolane.money.Country;
import dev.girolane.money.Iban;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;

/**
 * A firm whose customers get one invoice a month and pay as they like. Its numbers are hard ones: customers' are five digits, and until
 * June invoices' are a year and four digits, so that many are also dates. Most customers owe one of three fees, and many share a name.
 */
final class FirmYear {
    private static final List<String> FIRST = List.of(
            "Anna Ben Clara David Eva Felix Greta Hans Ida Jonas Karin Lars Mia Nils Olga Paul Rita Sven Tina Uwe Vera Willi Yara Zoe Jörg Käthe Björn René Lena Otto"
                    .split(" "));
    private static final List<String> STEMS =
            List.of("Mül Schä Krö Berg Lind Stein Wald Ross Dahl Holm Feld Brück Hart Neu Weiß Grün".split(" "));
    private static final List<String> ENDINGS = List.of("ler mann er sen hof bach".split(" "));
    private static final List<String> BEFORE_AN_INVOICE =
            List.of("", "", "Rechnung ", "Rechnung Nr. ", "Re.-Nr.: ", "RgNr", "invoice #", "Zahlung ", "Beitrag, ");
    private static final List<String> BEFORE_A_CUSTOMER =
            List.of("", "Kunde ", "Kd.-Nr. ", "KdNr", "Mitgliedsnummer: ", "customer no ", "Beitrag ");
    private static final List<String> AFTER = List.of("", "", "", " danke", ".", " / Training", " Beitrag 2026");
    private static final List<String> NOTHING = List.of("", "Beitrag", "Danke", "Monatsbeitrag 2026");
    private static final List<String> PUNCTUATION = List.of("-", "-", "", " ", "/", ".", "_", " - ");
    private static final List<Long> FEES = List.of(2_500L, 4_900L, 12_000L);
    private static final int YEAR = 2026;

    final List<Customer> customers = new ArrayList<>();

    private final Random random;
    private final Iban provider;
    private final Map<Customer, List<Invoice>> unpaid = new HashMap<>();
    private final Map<Customer, String> firstInvoice = new HashMap<>();
    private int invoicesMade;

    /** @param holder the name on the account that it pays from, which is not always its own */
    record Customer(String number, String name, String holder, Iban iban, long fee, Transfer.Habit habit) {}

    record Invoice(String number, Customer customer, long amount, LocalDate due) {}

    record Month(List<Invoice> invoices, List<Transfer> transfers) {}

    FirmYear(long seed, int size) {
        random = new Random(seed);
        provider = iban();
        for (int i = 0; i < size; i++) {
            customers.add(customer(Integer.toString(10_001 + i)));
        }
    }

    static LocalDate firstDay() {
        return LocalDate.of(YEAR, 1, 1);
    }

    /** The months must be asked for in their order. Transfers are in the order of their days. */
    Month month(int number) {
        LocalDate first = firstDay().plusMonths(number - 1L);
        Map<Customer, Invoice> invoices = new LinkedHashMap<>();
        customers.forEach(customer -> invoices.put(customer, invoice(customer, first)));
        List<Transfer> transfers = new ArrayList<>();
        invoices.values()
                .forEach(invoice ->
                        pay(invoice, first.plusDays(random.nextInt(28))).ifPresent(transfers::add));
        List<Invoice> all = List.copyOf(invoices.values());
        for (int i = 0; i < Math.max(4, customers.size() / 100); i++) {
            transfers.add(decoy(i, any(all), first));
        }
        transfers.sort(Comparator.comparing(Transfer::day));
        return new Month(all, transfers);
    }

    private Customer customer(String number) {
        String name = name();
        int dice = random.nextInt(100);
        Transfer.Habit habit = dice < 45
                ? Transfer.Habit.INVOICE_NUMBER
                : dice < 63
                        ? Transfer.Habit.CUSTOMER_NUMBER
                        : dice < 77
                                ? Transfer.Habit.OLD_NUMBER
                                : dice < 88 ? Transfer.Habit.SEVERAL_AT_ONCE : Transfer.Habit.NOTHING_WRITTEN;
        long fee = random.nextInt(10) < 7 ? any(FEES) : 0;
        int account = random.nextInt(100);
        if (account < 2) {
            return new Customer(number, name, "Easy Pay Services", provider, fee, habit);
        }
        // A relative's account, or the bank's own spelling.
        String holder = account < 10
                ? name()
                : account < 55
                        ? name
                        : name.replaceFirst("(.*) (.*)", "$2, $1")
                                .replace("ü", "ue")
                                .replace("ö", "oe")
                                .replace("ä", "ae")
                                .toUpperCase(Locale.GERMAN);
        return new Customer(number, name, holder, iban(), fee, habit);
    }

    private Invoice invoice(Customer customer, LocalDate first) {
        String number = (first.getMonthValue() > 6 ? "RE-" : "") + "%d-%04d".formatted(YEAR, ++invoicesMade);
        Invoice invoice = new Invoice(
                number,
                customer,
                customer.fee() > 0 ? customer.fee() : 1_000 + random.nextInt(90_000),
                first.plusDays(14));
        firstInvoice.putIfAbsent(customer, number);
        unpaid.computeIfAbsent(customer, none -> new ArrayList<>()).add(invoice);
        return invoice;
    }

    private Optional<Transfer> pay(Invoice invoice, LocalDate day) {
        Customer customer = invoice.customer();
        List<Invoice> open = requireNonNull(unpaid.get(customer));
        if (customer.habit() == Transfer.Habit.SEVERAL_AT_ONCE && open.size() < 3) {
            return Optional.empty();
        }
        List<String> numbers = open.stream().map(Invoice::number).toList();
        long owed = open.stream().mapToLong(Invoice::amount).sum();
        open.clear();
        int dice = random.nextInt(100);
        Transfer.Habit habit = numbers.size() > 1
                ? Transfer.Habit.SEVERAL_AT_ONCE
                : dice < 3 ? Transfer.Habit.FOR_ANOTHER : dice < 9 ? Transfer.Habit.SHORT_OR_OVER : customer.habit();
        Customer payer = habit == Transfer.Habit.FOR_ANOTHER ? any(customers) : customer;
        long amount = owed + (habit == Transfer.Habit.SHORT_OR_OVER ? any(List.of(-3L, -1L, -500L, 50L, 1_000L)) : 0);
        String text = switch (habit) {
            case CUSTOMER_NUMBER -> any(BEFORE_A_CUSTOMER) + customer.number() + any(AFTER);
            case OLD_NUMBER -> "Rechnung " + firstInvoice.get(customer);
            case NOTHING_WRITTEN -> any(NOTHING);
            default ->
                any(BEFORE_AN_INVOICE)
                        + numbers.stream()
                                .map(this::punctuated)
                                .collect(Collectors.joining(any(List.of(", ", " + ", " und "))))
                        + any(AFTER);
        };
        boolean names = !EnumSet.of(
                        Transfer.Habit.CUSTOMER_NUMBER, Transfer.Habit.OLD_NUMBER, Transfer.Habit.NOTHING_WRITTEN)
                .contains(habit);
        return Optional.of(new Transfer(
                day, amount, payer.holder(), payer.iban(), text, habit, customer, names ? numbers : List.of()));
    }

    /** A stranger's money, with just the amount of the invoice that it seems to name. It comes while that is open. */
    private Transfer decoy(int kind, Invoice invoice, LocalDate day) {
        String number = invoice.customer().number();
        String text = switch (kind % 5) {
            case 0 -> "Erstattung vom " + day.plusDays(random.nextInt(28));
            case 1 -> "Auslagen " + number.substring(0, 3) + "," + number.substring(3) + " EUR";
            case 2 -> "Vertrag 7" + number + "3";
            case 3 -> "Los 88-" + invoice.number().replace("RE-", "") + "-4";
            default -> "";
        };
        return text.isEmpty()
                ? new Transfer(
                        day,
                        invoice.amount(),
                        "Easy Pay Services",
                        provider,
                        text,
                        Transfer.Habit.DECOY,
                        null,
                        List.of())
                : new Transfer(
                        day,
                        invoice.amount(),
                        "Stadtwerke " + any(STEMS),
                        iban(),
                        text,
                        Transfer.Habit.DECOY,
                        null,
                        List.of());
    }

    private String punctuated(String number) {
        String typed = number.replace("-", any(PUNCTUATION));
        return random.nextInt(4) == 0 ? typed.toLowerCase(Locale.ROOT) : typed;
    }

    private String name() {
        return any(FIRST) + " " + any(STEMS) + any(ENDINGS);
    }

    Iban iban() {
        return Iban.of(
                new Country("DE"),
                "%018d".formatted(random.nextLong(100_000_000_000_000_000L, 900_000_000_000_000_000L)));
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
