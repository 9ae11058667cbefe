package dev.girolane.sandboxbank.ebics;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.bank.SandboxFace;
import dev.girolane.ebics.CountryProfile;
import dev.girolane.ebics.OrderKind;
import dev.girolane.ebics.OrderName;
import dev.girolane.ebics.OrderNameBuilder;
import dev.girolane.ebics.ReturnCode;
import dev.girolane.ebics.Version;
import dev.girolane.ebics.Xml;
import dev.girolane.sandboxbank.account.Account;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The bank knows each order under the names that it has in any country. */
final class Catalogue {
    private Catalogue() {}

    static OrderName nameIn(Xml details, Version version) {
        Xml parameters = parameters(details);
        String type = details.text(version.orderTypeElement());
        Optional<Xml> service = parameters.find("Service");
        Refusal.unless(
                parameters.name().equals((type.matches("BT[DU]|F[DU]L") ? type : "Standard") + "OrderParams"),
                ReturnCode.INVALID_ORDER_PARAMS);
        return service.map(OrderName::ofService)
                .orElseGet(() -> OrderNameBuilder.orderName()
                        .orderType(type)
                        .fileFormat(parameters.optionalText("FileFormat"))
                        .build());
    }

    static Xml parameters(Xml details) {
        List<Xml> parts = details.children();
        return parts.get(parts.size() - 1);
    }

    /** Swiss and French banks have one order for both kinds of status report. */
    static Set<OrderKind> kindsOf(OrderName name, Version version, User user, boolean upload) {
        Set<OrderKind> kinds = Stream.of(OrderKind.values())
                .filter(kind -> kind.isUpload() == upload
                        && names(kind, version)
                                .anyMatch(known -> unversioned(known).equals(unversioned(name))))
                .collect(Collectors.toSet());
        Refusal.unless(!kinds.isEmpty(), ReturnCode.UNSUPPORTED_ORDER_TYPE);
        Refusal.unless(kinds.stream().allMatch(user::may), ReturnCode.AUTHORISATION_ORDER_TYPE_FAILED);
        return kinds;
    }

    /** The order data of HTD. */
    static byte[] customerData(User user, List<Account> accounts, Version version) {
        Xml data = Xml.root(version.namespace(), "HTDResponseOrderData");
        Xml partner = data.add("PartnerInfo");
        partner.add("AddressInfo")
                .put("Name", accounts.isEmpty() ? null : accounts.get(0).holder());
        partner.add("BankInfo").put("HostID", Host.ID);
        for (Account account : accounts) {
            Xml info = partner.add("AccountInfo")
                    .with("ID", account.iban().value())
                    .with("Currency", account.balance().currency().getCurrencyCode());
            info.add("AccountNumber")
                    .with("international", "true")
                    .saying(account.iban().value());
            info.add("BankCode")
                    .with("international", "true")
                    .saying(SandboxFace.REDIRECT.bic().value());
            info.put("AccountHolder", account.holder());
        }
        Xml own = data.add("UserInfo");
        own.add("UserID").with("Status", "1").saying(user.userId());
        Map<OrderName, Boolean> offered = new LinkedHashMap<>();
        Stream.of(OrderKind.values())
                .filter(user::may)
                .forEach(kind -> names(kind, version).forEach(name -> offered.put(name, kind.isUpload())));
        offered.forEach((name, upload) -> {
            Xml info = partner.add("OrderInfo");
            write(info, name, upload, version.orderTypeElement());
            info.put("TransferType", version == Version.H005 ? null : upload ? "Upload" : "Download")
                    .put("Description", name.label());
            Xml permission = own.add("Permission")
                    .with("AuthorisationLevel", !upload ? null : user.terms().signsAlone() ? "E" : "T");
            write(permission, name, upload, version == Version.H005 ? "AdminOrderType" : "OrderTypes");
        });
        return data.written();
    }

    private static void write(Xml parent, OrderName name, boolean upload, String typeElement) {
        parent.put(typeElement, requireNonNullElse(name.orderType(), upload ? "BTU" : "BTD"))
                .put("FileFormat", name.fileFormat());
        if (name.service() != null) {
            name.writeService(parent);
        }
    }

    private static Stream<OrderName> names(OrderKind kind, Version version) {
        return CountryProfile.countries().stream()
                .map(country -> CountryProfile.of(country).name(kind, version));
    }

    private static OrderName unversioned(OrderName name) {
        return OrderNameBuilder.from(name).messageVersion(null).build();
    }
}
