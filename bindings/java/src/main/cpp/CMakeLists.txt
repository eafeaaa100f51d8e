# The JNI library, with libsgrapp inside it. Maven runs this, after javac has written the header.
cmake_minimum_required(VERSION 3.21)
project(sgrapp_jni LANGUAGES CXX)

set(SGRAPP_PREFIX "" CACHE PATH "An installed libsgrapp; with none, this checkout's is built")
set(SGRAPP_JNI_FOLDER ${PROJECT_BINARY_DIR} CACHE PATH "Where the library goes")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

if(SGRAPP_PREFIX)
  unset(sgrapp_DIR CACHE)  # Or a build folder would stay with the first prefix that it saw.
  find_package(sgrapp 1.1 REQUIRED PATHS ${SGRAPP_PREFIX} NO_DEFAULT_PATH)
else()
  add_subdirectory(../../../../.. sgrapp EXCLUDE_FROM_ALL)
endif()

# Only the headers are wanted. FindJNI would also ask for AWT, which a headless JDK lacks.
file(GLOB jni_platform_header ${JAVA_HOME}/include/*/jni_md.h)
if(NOT jni_platform_header)
  message(FATAL_ERROR "${JAVA_HOME} has no JNI headers: a JDK is needed")
endif()
cmake_path(GET jni_platform_header PARENT_PATH jni_platform_folder)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(sgrapp_jni SHARED ${sources})
target_compile_features(sgrapp_jni PRIVATE cxx_std_20)
target_compile_options(sgrapp_jni PRIVATE -Wall -Wextra -Wshadow -Werror=missing-declarations)
target_include_directories(sgrapp_jni SYSTEM PRIVATE
  ${JAVA_HOME}/include ${jni_platform_folder} ${PROJECT_BINARY_DIR}/include)
target_link_libraries(sgrapp_jni PRIVATE sgrapp::sgrapp_static)
set_target_properties(sgrapp_jni PROPERTIES
  CXX_VISIBILITY_PRESET hidden LIBRARY_OUTPUT_DIRECTORY ${SGRAPP_JNI_FOLDER})

# The host may hold another libsgrapp, so nothing of this one is exported.
if(APPLE)
  target_link_options(sgrapp_jni PRIVATE LINKER:-exported_symbol,_Java_sgrapp_*)
else()
  set(exports ${PROJECT_SOURCE_DIR}/exports.map)
  target_link_options(sgrapp_jni PRIVATE -s LINKER:--no-undefined,--version-script=${exports})
  set_target_properties(sgrapp_jni PROPERTIES LINK_DEPENDS ${exports})
endif()
