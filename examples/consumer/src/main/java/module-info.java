/** Optional: without this file, the same code runs on the class path. */
module org.example.push {
    requires org.hydrosoft.mpc;
}
