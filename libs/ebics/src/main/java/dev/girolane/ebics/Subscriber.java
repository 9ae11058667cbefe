package dev.girolane.ebics;

/**
 * Who speaks to which bank, and how.
 *
 * @param sendsCertificates whether the bank wants certificates in EBICS 2.5 too, as French banks do
 * @param hashesCertificates whether requests name the bank's keys by the hashes of their certificates
 */
public record Subscriber(
        Version version,
        String hostId,
        String partnerId,
        String userId,
        boolean sendsCertificates,
        boolean hashesCertificates) {}
