package dev.girolane.ais.entry.rules;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * What a feed must do to hold each entry once, as its sightings now stand. An entry that is already there stays if any sighting
 * still supports it.
 */
public final class FeedPlan {
    private final Views views;
    private final boolean mayShrink;
    private final List<Long> added = new ArrayList<>();
    private final List<Long> withdrawn = new ArrayList<>();
    private final List<Handover> handovers = new ArrayList<>();
    private final List<SameAs> regrouped = new ArrayList<>();

    /**
     * The entry that one sighting describes is described by another from now on.
     *
     * @param refines whether the new words differ, so that the books must hear them
     */
    public record Handover(long from, long to, boolean refines) {}

    public record SameAs(long sighting, long describing) {}

    /**
     * @param mayShrink false for an import. That may exchange an entry for another, but lowers their number only where the bank's id
     *     shows that one was counted under two dates.
     */
    public FeedPlan(List<Segment> segments, boolean mayShrink) {
        this.views = new Views(segments);
        this.mayShrink = mayShrink;
    }

    /** The sightings from which to make new entries. */
    public List<Long> added() {
        return added;
    }

    /** The sequences of the entries to withdraw. */
    public List<Long> withdrawn() {
        return withdrawn;
    }

    public List<Handover> handovers() {
        return handovers;
    }

    public List<SameAs> regrouped() {
        return regrouped;
    }

    /** @param sightings all of one amount on some days, oldest first, with those that are being withdrawn */
    public void include(List<Sighting> sightings) {
        List<Sighting> loose = new ArrayList<>();
        Set<Cluster> vacant = new LinkedHashSet<>();
        sightings.stream()
                .filter(one -> one.listing().withdrawn() && one.describes() != null)
                .forEach(loose::add);
        List<Cluster> clusters = Clustering.of(
                sightings.stream().filter(one -> !one.listing().withdrawn()).toList(), views);
        for (Cluster cluster : clusters) {
            List<Sighting> describing = cluster.members().stream()
                    .filter(one -> one.describes() != null)
                    .sorted(Comparator.comparing((Sighting one) -> !booked(one).detailed())
                            .thenComparingLong(one -> booked(one).sequence()))
                    .toList();
            if (!cluster.any(Sighting::isMoney)) {
                loose.addAll(describing);
                regroup(cluster, cluster.members().get(0));
            } else if (describing.isEmpty()) {
                vacant.add(cluster);
            } else {
                keep(
                        describing.get(0),
                        describing.get(0),
                        booked(describing.get(0)).detailed(),
                        cluster);
                loose.addAll(describing.subList(1, describing.size()));
            }
        }
        List<Sighting> unsupported = Pairing.pair(loose, vacant, FeedPlan::supports, (sighting, cluster) -> {
            vacant.remove(cluster);
            adopt(sighting, cluster);
        });
        boolean shrinks = mayShrink || clusters.stream().anyMatch(Cluster::spansDays);
        unsupported.stream()
                .limit(shrinks ? Long.MAX_VALUE : vacant.size())
                .forEach(one -> withdrawn.add(booked(one).sequence()));
        for (Cluster cluster : vacant) {
            Sighting fullest = cluster.fullest(Sighting::isMoney).orElseThrow();
            added.add(fullest.id());
            keep(fullest, fullest, fullest.clues().isDetailed(), cluster);
        }
    }

    /** An entry that has paid something by its reference needs another sighting of that reference. */
    private static boolean supports(Sighting loose, Cluster cluster) {
        Clues clues = loose.clues();
        return cluster.any(other -> other.day().equals(loose.day())
                        || other.sharesValueDay(loose)
                        || other.clues().hasUniqueIdOf(clues))
                && !cluster.any(other -> other.clues().namesOtherPayer(clues))
                && (!booked(loose).detailed()
                        || cluster.any(other ->
                                other.clues().isDetailed() && other.clues().fingerprint() == clues.fingerprint()));
    }

    private void adopt(Sighting loose, Cluster cluster) {
        boolean detailed = booked(loose).detailed();
        Optional<Sighting> alike = cluster.fullest(
                other -> other.clues().fingerprint() == loose.clues().fingerprint()
                        && (detailed || other.clues().payer() == loose.clues().payer()));
        if (alike.isPresent()) {
            keep(loose, alike.get(), detailed, cluster);
        } else {
            Sighting fullest = cluster.fullest(any -> true).orElseThrow();
            handovers.add(new Handover(loose.id(), fullest.id(), true));
            regroup(cluster, fullest);
        }
    }

    /** The entry of one sighting goes on with the words that another has too, unless it is bare and the cluster knows more. */
    private void keep(Sighting from, Sighting alike, boolean detailed, Cluster cluster) {
        Optional<Sighting> fuller = detailed
                ? Optional.empty()
                : cluster.fullest(
                        other -> other.clues().isDetailed() && (other.describes() == null || other.id() == from.id()));
        Sighting to = fuller.orElse(alike);
        if (fuller.isPresent() || to.id() != from.id()) {
            handovers.add(new Handover(from.id(), to.id(), fuller.isPresent()));
        }
        regroup(cluster, to);
    }

    private void regroup(Cluster cluster, Sighting describing) {
        cluster.members().stream()
                .filter(member -> member.sameAs() != describing.id())
                .forEach(member -> regrouped.add(new SameAs(member.id(), describing.id())));
    }

    private static Sighting.Booked booked(Sighting sighting) {
        return Objects.requireNonNull(sighting.describes());
    }
}
