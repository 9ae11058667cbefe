package dev.girolane.ebics;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What HTD says: the customer's accounts, and the orders that this user may give. */
public record CustomerData(@Nullable String name, List<Account> accounts, List<Permission> permissions) {
    private static final int MOST = 1_000;
    private static final int LONGEST_TEXT = 140;

    public record Account(
            String iban, String currency, @Nullable String holder) {}

    /** @param signatureClass of an upload: E signs alone, A and B with another, and T not at all */
    public record Permission(OrderName order, @Nullable String signatureClass) {}

    public static CustomerData read(Xml data) {
        return new CustomerData(
                cut(data.optionalText("PartnerInfo/AddressInfo/Name")),
                data.get("PartnerInfo").all("AccountInfo").stream()
                        .flatMap(CustomerData::account)
                        .limit(MOST)
                        .toList(),
                data.get("UserInfo").all("Permission").stream()
                        .flatMap(CustomerData::permissions)
                        .filter(one -> one.order().label().matches("[\\w./-]{1," + LONGEST_TEXT + "}"))
                        .distinct()
                        .limit(MOST)
                        .toList());
    }

    /**
     * Finds the permission for an order. Banks differ in a service's scope and in whether they name its version, so the bank's own
     * spelling is taken where it must mean the same file.
     */
    public Optional<Permission> permitting(OrderName wanted, boolean upload) {
        return permissions.stream()
                .filter(one -> one.order().equals(wanted))
                .findFirst()
                .or(() -> permissions.stream()
                        .filter(one -> isAlike(wanted, one.order(), upload))
                        .findFirst());
    }

    private static boolean isAlike(OrderName wanted, OrderName listed, boolean upload) {
        if (wanted.service() == null) {
            return listed.fileFormat() == null && Objects.equals(wanted.orderType(), listed.orderType());
        }
        boolean samePayload = !upload
                || (listed.container() == null
                        && (listed.messageVersion() == null
                                || listed.messageVersion().equals(wanted.messageVersion())));
        return samePayload
                && wanted.service().equals(listed.service())
                && Objects.equals(wanted.message(), listed.message())
                && Objects.equals(wanted.option(), listed.option());
    }

    private static Stream<Account> account(Xml info) {
        String currency = info.attribute("Currency");
        return info.all("AccountNumber").stream()
                .map(Xml::text)
                .filter(number -> number.matches("[A-Z]{2}[0-9]{2}[A-Za-z0-9]{3,30}"))
                .limit(1)
                .map(iban -> new Account(
                        iban.toUpperCase(Locale.ROOT),
                        currency.matches("[A-Z]{3}") ? currency : "EUR",
                        cut(info.optionalText("AccountHolder"))));
    }

    private static Stream<Permission> permissions(Xml given) {
        String level = given.attribute("AuthorisationLevel");
        Stream<OrderName> orders = given.find("Service")
                .map(service -> Stream.of(OrderName.ofService(service)))
                .orElseGet(() -> Stream.of(given.find("OrderTypes")
                                .orElseGet(() -> given.get("AdminOrderType"))
                                .text()
                                .split("\\s+"))
                        .map(type -> OrderNameBuilder.orderName()
                                .orderType(type)
                                .fileFormat(given.optionalText("FileFormat"))
                                .build()));
        return orders.map(order -> new Permission(order, level.matches("[EABT]") ? level : null));
    }

    private static @Nullable String cut(@Nullable String text) {
        return text == null
                ? null
                : text.codePoints()
                        .filter(one -> !Character.isISOControl(one))
                        .limit(LONGEST_TEXT)
                        .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                        .toString();
    }
}
