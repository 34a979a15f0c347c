package dev.baton.bench;

import dev.baton.bench.dgs.PlainDgs;
import dev.baton.bench.dgs.TunedDgs;
import dev.baton.bench.floor.FloorServer;
import org.springframework.boot.builder.SpringApplicationBuilder;

/** Starts one of the hand-written servers. Nothing is scanned for, so each loads only its own beans. */
public final class Peers {
    private Peers() {}

    public static void main(String[] args) {
        String mode = args.length == 0 ? "" : args[0];
        Class<?> server = switch (mode) {
            case "dgs-plain" -> PlainDgs.class;
            case "dgs-tuned" -> TunedDgs.class;
            case "floor" -> FloorServer.class;
            default -> throw new IllegalArgumentException("The first argument must be dgs-plain, dgs-tuned or floor");
        };
        new SpringApplicationBuilder(server).profiles(mode).run(args);
    }
}
