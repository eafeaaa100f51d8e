# The command is a client like any other: it links the shared library and sees its header alone.
find_package(CLI11 REQUIRED)
find_package(date REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(FastFloat REQUIRED)
find_package(fmt REQUIRED)
find_package(Iconv REQUIRED)
find_package(LibArchive REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(ZLIB REQUIRED)

# GCC 12 warns falsely of overlap inside std::string (its bug 105329).
add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)

# The reader stands apart so that the fuzzer can link it.
file(GLOB reader_sources CONFIGURE_DEPENDS input/*.cpp stop.cpp text.cpp)
add_library(sgrapp_reader STATIC ${reader_sources})
target_include_directories(sgrapp_reader PUBLIC .)
target_link_libraries(sgrapp_reader
  PUBLIC sgrapp::sgrapp fmt::fmt
  PRIVATE date::date FastFloat::fast_float Iconv::Iconv LibArchive::LibArchive
          nlohmann_json::nlohmann_json ZLIB::ZLIB)

file(GLOB command_sources CONFIGURE_DEPENDS *.cpp commands/*.cpp output/*.cpp studies/*.cpp
     evaluation/*.cpp html/*.cpp)
list(REMOVE_ITEM command_sources ${reader_sources})
add_executable(sgrapp_command ${command_sources})
target_link_libraries(sgrapp_command PRIVATE sgrapp_reader CLI11::CLI11 Eigen3::Eigen)
include(html/embed.cmake)
embed_page(sgrapp_command)
set_target_properties(sgrapp_command PROPERTIES
  OUTPUT_NAME sgrapp RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
# Flags are parsed once, and optimizing that code would double the time to compile it.
set_source_files_properties(arguments.cpp PROPERTIES COMPILE_OPTIONS -O0)

if(SGRAPP_INSTALL)
  file(RELATIVE_PATH bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
  if(APPLE)
    set_target_properties(sgrapp_command PROPERTIES INSTALL_RPATH @loader_path/${bin_to_lib})
  else()
    set_target_properties(sgrapp_command PROPERTIES INSTALL_RPATH $ORIGIN/${bin_to_lib})
  endif()
  install(TARGETS sgrapp_command)
  install(FILES sgrapp.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()
