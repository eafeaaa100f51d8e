# Gives sgrapp::sgrapp (shared) and sgrapp::sgrapp_static.
include(CMakeFindDependencyMacro)
find_dependency(Threads)
include(${CMAKE_CURRENT_LIST_DIR}/sgrapp-targets.cmake)
