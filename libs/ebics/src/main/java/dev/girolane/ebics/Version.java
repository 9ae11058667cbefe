package dev.girolane.ebics;

import java.util.Optional;
import java.util.stream.Stream;

/** The versions that Girolane speaks, the newest last. */
public enum Version {
    /** EBICS 2.5. */
    H004("http://www.ebics.org/S001", "OrderType"),
    /** EBICS 3.0. */
    H005("http://www.ebics.org/S002", "AdminOrderType");

    /** Of HEV, which is the same in all versions. */
    public static final String ANY_NAMESPACE = "http://www.ebics.org/H000";

    private final String signatureNamespace;
    private final String orderTypeElement;

    Version(String signatureNamespace, String orderTypeElement) {
        this.signatureNamespace = signatureNamespace;
        this.orderTypeElement = orderTypeElement;
    }

    public static Optional<Version> ofNamespace(String namespace) {
        return Stream.of(values())
                .filter(one -> one.namespace().equals(namespace))
                .findFirst();
    }

    public String namespace() {
        return "urn:org:ebics:" + name();
    }

    public String signatureNamespace() {
        return signatureNamespace;
    }

    public String orderTypeElement() {
        return orderTypeElement;
    }

    /** Starts a request or a response. */
    public Xml message(String root) {
        return Xml.root(namespace(), root).with("Version", name()).with("Revision", "1");
    }
}
