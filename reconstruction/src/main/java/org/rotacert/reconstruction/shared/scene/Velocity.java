package org.rotacert.reconstruction.shared.scene;

import java.io.Serializable;
import org.rotacert.reconstruction.Position;

/**
 * How a camera moves while a frame is read. After τ seconds it has turned by exp([τ ω + τ² α / 2]×), and moved by τ v, both in its
 * own axes.
 */
public record Velocity(Position angular, Position angularAcceleration, Position linear) implements Serializable {
    public static final Velocity AT_REST = new Velocity(Position.ORIGIN, Position.ORIGIN, Position.ORIGIN);
}
