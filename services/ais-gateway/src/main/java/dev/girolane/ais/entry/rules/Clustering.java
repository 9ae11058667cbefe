package dev.girolane.ais.entry.rules;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds the entries behind sightings of one amount. Two sightings are the same entry if the bank's own id says so, and different if they
 * {@linkplain Sighting#contradicts contradict} each other. What that leaves open is decided by counting, for there are as few entries as
 * the sightings allow.
 *
 * <p>For example, three files each show credits of 49.00 on one day:
 *
 * <pre>
 * camt:   RF-A from Ada     RF-B from Bo
 * MT940:                    RF-B              RF-C
 * CSV:    "Transfer"
 * </pre>
 *
 * The two RF-B share a reference. RF-C contradicts RF-A, and so is a third entry. The CSV's row could be any of them, and adds none.
 */
public final class Clustering {
    /** A file may date an entry by its value date, which a weekend and holidays put this far from its booking date. */
    public static final int MOST_DAYS_APART = 6;

    private final Views views;
    private final List<Cluster> clusters = new ArrayList<>();
    private final Map<LocalDate, List<Cluster>> byDay = new HashMap<>();
    private final Map<Long, Cluster> byId = new HashMap<>();

    private Clustering(Views views) {
        this.views = views;
    }

    static List<Cluster> of(List<Sighting> sightings, Views views) {
        Clustering clustering = new Clustering(views);
        Set<Long> placed = clustering.joinAcrossDays(sightings);
        for (List<Sighting> view : views.of(sightings)) {
            clustering.place(view, placed);
        }
        return ValueDates.join(clustering.clusters);
    }

    private void place(List<Sighting> view, Set<Long> placed) {
        Set<Cluster> free = new LinkedHashSet<>(byDay.getOrDefault(view.get(0).day(), List.of()));
        List<Sighting> seeking = new ArrayList<>();
        for (Sighting sighting : view) {
            Cluster known = sighting.clues().uniqueId() ? byId.get(idOnDay(sighting)) : null;
            if (placed.contains(sighting.id())) {
                free.remove(known);
            } else if (known != null && !known.any(other -> other.clues().namesOtherReference(sighting.clues()))) {
                known.add(sighting);
                free.remove(known);
            } else {
                seeking.add(sighting);
            }
        }
        Pairing.pair(seeking, free, (sighting, cluster) -> cluster.admits(sighting), this::join)
                .forEach(sighting -> keep(new Cluster(sighting)));
    }

    /** Makes a cluster of each id that files show under different dates, and returns the ids of its sightings. */
    private Set<Long> joinAcrossDays(List<Sighting> sightings) {
        Set<Long> placed = new HashSet<>();
        if (sightings.stream().allMatch(one -> one.day().equals(sightings.get(0).day()))) {
            return placed;
        }
        Map<Long, List<Cluster>> sharingAnId = new LinkedHashMap<>();
        sightings.stream()
                .filter(one -> one.clues().uniqueId())
                .sorted(Comparator.comparing(Sighting::day))
                .forEach(sighting -> {
                    List<Cluster> alike =
                            sharingAnId.computeIfAbsent(sighting.clues().bankId(), none -> new ArrayList<>(1));
                    alike.stream()
                            .filter(cluster -> !cluster.any(other -> isOtherTransfer(other, sighting)))
                            .findFirst()
                            .ifPresentOrElse(cluster -> cluster.add(sighting), () -> alike.add(new Cluster(sighting)));
                });
        sharingAnId.values().stream()
                .flatMap(List::stream)
                .filter(Cluster::spansDays)
                .forEach(cluster -> {
                    keep(cluster);
                    cluster.members().forEach(member -> placed.add(member.id()));
                });
        return placed;
    }

    /** Some banks use an id again on a later day. */
    private boolean isOtherTransfer(Sighting earlier, Sighting later) {
        boolean bothFromApi =
                earlier.listing().kind() == Listing.Kind.BANK && later.listing().kind() == Listing.Kind.BANK;
        return bothFromApi
                || ChronoUnit.DAYS.between(earlier.day(), later.day()) > MOST_DAYS_APART
                || earlier.contradicts(later)
                || views.followOn(earlier.listing(), later.listing());
    }

    private void keep(Cluster cluster) {
        clusters.add(cluster);
        cluster.days()
                .forEach(day ->
                        byDay.computeIfAbsent(day, none -> new ArrayList<>()).add(cluster));
        cluster.members().forEach(member -> noteId(member, cluster));
    }

    private void join(Sighting sighting, Cluster cluster) {
        cluster.add(sighting);
        noteId(sighting, cluster);
    }

    private void noteId(Sighting sighting, Cluster cluster) {
        if (sighting.clues().uniqueId()) {
            byId.putIfAbsent(idOnDay(sighting), cluster);
        }
    }

    private static long idOnDay(Sighting sighting) {
        return sighting.clues().bankId() + sighting.day().toEpochDay();
    }
}
