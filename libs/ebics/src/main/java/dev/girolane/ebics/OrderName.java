package dev.girolane.ebics;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/**
 * What a bank calls one kind of order. EBICS 2.5 has the first two, and 3.0 the others.
 *
 * @param fileFormat goes with the French order types FDL and FUL
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
@Builder(style = BuilderStyle.STAGED, toBuilder = "from")
public record OrderName(
        @Nullable String orderType,
        @Nullable String fileFormat,
        @Nullable String service,
        @Nullable String scope,
        @Nullable String option,
        @Nullable String container,
        @Nullable String message,
        @Nullable String messageVersion) {
    /** An order of EBICS itself, such as HTD, which has the same name in both versions. */
    public static OrderName of(String orderType) {
        return OrderNameBuilder.orderName().orderType(orderType).build();
    }

    public static OrderName ofService(Xml service) {
        return new OrderName(
                null,
                null,
                service.text("ServiceName"),
                service.optionalText("Scope"),
                service.optionalText("ServiceOption"),
                service.find("Container")
                        .map(container -> container.attribute("containerType"))
                        .orElse(null),
                service.text("MsgName"),
                Optional.of(service.get("MsgName").attribute("version"))
                        .filter(version -> !version.isEmpty())
                        .orElse(null));
    }

    /** Keeps only what that version sends. */
    public OrderName in(Version version) {
        return version == Version.H005 && service != null
                ? OrderNameBuilder.from(this).orderType(null).fileFormat(null).build()
                : OrderNameBuilder.orderName()
                        .orderType(orderType)
                        .fileFormat(fileFormat)
                        .build();
    }

    public void writeService(Xml parent) {
        Xml own = parent.add("Service")
                .put("ServiceName", service)
                .put("Scope", scope)
                .put("ServiceOption", option);
        if (container != null) {
            own.add("Container").with("containerType", container);
        }
        own.add("MsgName").with("version", messageVersion).saying(requireNonNull(message));
    }

    /** As a bank's contract lists it, such as {@code EOP/DE/ZIP/camt.053} or {@code C53}. */
    public String label() {
        return Stream.of(orderType, fileFormat, service, scope, option, container, message, messageVersion)
                .filter(Objects::nonNull)
                .collect(Collectors.joining("/"));
    }
}
