function(add_example name expected)
  add_executable(example_${name} ${name}.c)
  target_link_libraries(example_${name} PRIVATE sgrapp::sgrapp)
  add_test(NAME example_${name} COMMAND example_${name})
  set_tests_properties(example_${name} PROPERTIES PASS_REGULAR_EXPRESSION "^${expected}\n$")
endfunction()

add_example(first "3 butterflies \\(3 to 3\\)")
add_example(last_hour
  "skipped a record: [^\n]*max_jump[^\n]*\nhour ending at 600: 0\nhour ending at 1200: 1\nhour ending at 4200: 0")
add_example(who "5 accounts, from 1000 on, share 6 items")
