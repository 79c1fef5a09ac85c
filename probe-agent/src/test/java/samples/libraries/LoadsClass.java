package samples.libraries;

/** Loads a class of a library version that no sample can be compiled against. */
public final class LoadsClass {
  private LoadsClass() {}

  public static void main(String[] args) throws ClassNotFoundException {
    Class.forName(args[0], false, LoadsClass.class.getClassLoader());
  }
}
