package dev.girolane.webhooks.dispatch;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * How many attempts each lane of one mode may have running in this replica. A lane starts narrow and widens with every acknowledgement,
 * so one that hangs never holds more than a few of the places.
 */
final class Lanes {
    static final int NARROWEST = 8;
    static final int WIDEST = 32;
    static final int MOST_IN_ALL = 1_024;

    private final Map<String, Lane> busy = new HashMap<>();
    private int running;

    /** @param inBusyLanes any other lane has room for {@link #NARROWEST} */
    record Room(Map<String, Integer> inBusyLanes, int inAll) {
        /** Whether these, one for each delivery, leave no room in some lane or in all. */
        boolean isFilledBy(List<String> lanes) {
            Map<String, Integer> left = new HashMap<>(inBusyLanes);
            lanes.forEach(lane -> left.put(lane, left.getOrDefault(lane, NARROWEST) - 1));
            return lanes.size() >= inAll || left.containsValue(0);
        }
    }

    private static final class Lane {
        int running;
        int width = NARROWEST;
        boolean wasIdle;
    }

    /** A lane is forgotten once it has stayed idle from one call to the next. */
    synchronized Room room() {
        busy.values().removeIf(lane -> lane.wasIdle);
        Map<String, Integer> free = new HashMap<>();
        busy.forEach((name, lane) -> {
            lane.wasIdle = lane.running == 0;
            free.put(name, Math.max(0, lane.width - lane.running));
        });
        return new Room(free, MOST_IN_ALL - running);
    }

    synchronized void enter(String name) {
        Lane lane = busy.computeIfAbsent(name, first -> new Lane());
        lane.running++;
        lane.wasIdle = false;
        running++;
    }

    synchronized void leave(String name, boolean acknowledged) {
        Lane lane = requireNonNull(busy.get(name));
        lane.running--;
        lane.width = acknowledged ? Math.min(WIDEST, lane.width + 1) : NARROWEST;
        running--;
    }
}
