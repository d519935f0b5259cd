package io.wisense.promises;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;

/** Every class of the product, without its tests. */
public final class ProductClasses {
  public static final JavaClasses ALL =
      new ClassFileImporter()
          .withImportOption(place -> !place.contains("test-classes") && !place.contains("-tests"))
          .importPackages("io.wisense");

  private ProductClasses() {}
}
