package io.wisense.reports;

import io.wisense.Internal;
import j2html.tags.ContainerTag;

/** An element of an SVG image. */
@Internal
public final class Shape extends ContainerTag<Shape> {
  public Shape(String name) {
    super(name);
  }
}
