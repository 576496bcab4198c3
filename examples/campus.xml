<?xml version="1.0" encoding="UTF-8"?>
<problem name="generated-100-400-1" nrDays="7" slotsPerDay="288" nrWeeks="14">
  <optimization time="2" room="1" distribution="10" student="5"/>
  <rooms>
    <room id="1" capacity="200">
      <unavailable days="0001000" start="144" length="24" weeks="11111111111111"/>
    </room>
    <room id="2" capacity="200">
      <unavailable days="0100000" start="168" length="24" weeks="11111111111111"/>
    </room>
    <room id="3" capacity="200">
      <unavailable days="0100000" start="96" length="24" weeks="11111111111111"/>
    </room>
    <room id="4" capacity="40">
      <unavailable days="0100000" start="168" length="24" weeks="11111111111111"/>
    </room>
    <room id="5" capacity="40">
      <unavailable days="0010000" start="168" length="24" weeks="11111111111111"/>
    </room>
    <room id="6" capacity="40">
      <unavailable days="0001000" start="120" length="24" weeks="11111111111111"/>
    </room>
    <room id="7" capacity="40">
      <unavailable days="0010000" start="120" length="24" weeks="11111111111111"/>
    </room>
    <room id="8" capacity="40">
      <unavailable days="0100000" start="168" length="24" weeks="11111111111111"/>
    </room>
    <room id="9" capacity="40">
      <unavailable days="0000100" start="168" length="24" weeks="11111111111111"/>
    </room>
  </rooms>
  <courses>
    <course id="1">
      <config id="1">
        <subpart id="1">
          <class id="1" limit="72">
            <room id="1" penalty="0"/>
            <room id="2" penalty="0"/>
            <room id="3" penalty="2"/>
            <room id="4" penalty="2"/>
            <time days="1010100" start="96" length="10" weeks="11111111111111" penalty="2"/>
            <time days="1010100" start="108" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="120" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="132" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="144" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="156" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="168" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="180" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="192" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="204" length="10" weeks="11111111111111" penalty="1"/>
            <time days="1010100" start="216" length="10" weeks="11111111111111" penalty="2"/>
            <time days="1010100" start="228" length="10" weeks="11111111111111" penalty="3"/>
          </class>
        </subpart>
        <subpart id="2">
          <class id="2" limit="37" parent="1">
            <room id="5" penalty="0"/>
            <room id="4" penalty="0"/>
            <room id="8" penalty="2"/>
            <room id="6" penalty="2"/>
            <room id="9" penalty="4"/>
            <room id="7" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="10101010101010" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="10101010101010" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="10101010101010" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="10101010101010" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="10101010101010" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="10101010101010" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="10101010101010" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="10101010101010" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="10101010101010" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="10101010101010" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="01010101010101" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="01010101010101" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="01010101010101" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="01010101010101" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="01010101010101" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="01010101010101" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="01010101010101" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="01010101010101" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="01010101010101" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="01010101010101" penalty="4"/>
          </class>
          <class id="3" limit="36" parent="1">
            <room id="6" penalty="0"/>
            <room id="7" penalty="0"/>
            <room id="5" penalty="2"/>
            <room id="4" penalty="2"/>
            <room id="9" penalty="4"/>
            <room id="8" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
        </subpart>
      </config>
    </course>
    <course id="2">
      <config id="2">
        <subpart id="4">
          <class id="4" limit="62">
            <room id="3" penalty="0"/>
            <room id="2" penalty="0"/>
            <room id="1" penalty="2"/>
            <room id="4" penalty="2"/>
            <time days="1010100" start="96" length="10" weeks="11111111111111" penalty="2"/>
            <time days="1010100" start="108" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="120" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="132" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="144" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="156" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="168" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="180" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="192" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="204" length="10" weeks="11111111111111" penalty="1"/>
            <time days="1010100" start="216" length="10" weeks="11111111111111" penalty="2"/>
            <time days="1010100" start="228" length="10" weeks="11111111111111" penalty="3"/>
          </class>
        </subpart>
        <subpart id="5">
          <class id="5" limit="16" parent="4">
            <room id="9" penalty="0"/>
            <room id="6" penalty="0"/>
            <room id="5" penalty="2"/>
            <room id="8" penalty="2"/>
            <room id="4" penalty="4"/>
            <room id="7" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
          <class id="6" limit="16" parent="4">
            <room id="5" penalty="0"/>
            <room id="7" penalty="0"/>
            <room id="6" penalty="2"/>
            <room id="9" penalty="2"/>
            <room id="8" penalty="4"/>
            <room id="4" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
          <class id="7" limit="16" parent="4">
            <room id="7" penalty="0"/>
            <room id="5" penalty="0"/>
            <room id="9" penalty="2"/>
            <room id="4" penalty="2"/>
            <room id="8" penalty="4"/>
            <room id="6" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="10101010101010" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="10101010101010" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="10101010101010" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="10101010101010" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="10101010101010" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="10101010101010" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="10101010101010" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="10101010101010" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="10101010101010" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="10101010101010" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="01010101010101" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="01010101010101" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="01010101010101" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="01010101010101" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="01010101010101" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="01010101010101" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="01010101010101" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="01010101010101" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="01010101010101" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="01010101010101" penalty="4"/>
          </class>
          <class id="8" limit="16" parent="4">
            <room id="6" penalty="0"/>
            <room id="7" penalty="0"/>
            <room id="8" penalty="2"/>
            <room id="9" penalty="2"/>
            <room id="4" penalty="4"/>
            <room id="5" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
        </subpart>
      </config>
    </course>
    <course id="3">
      <config id="3">
        <subpart id="9">
          <class id="9" limit="74">
            <room id="4" penalty="0"/>
            <room id="1" penalty="0"/>
            <room id="3" penalty="2"/>
            <room id="2" penalty="2"/>
            <time days="1010000" start="96" length="15" weeks="11111111111111" penalty="2"/>
            <time days="1010000" start="114" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="132" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="150" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="168" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="186" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="204" length="15" weeks="11111111111111" penalty="2"/>
            <time days="1010000" start="222" length="15" weeks="11111111111111" penalty="3"/>
            <time days="0101000" start="96" length="15" weeks="11111111111111" penalty="2"/>
            <time days="0101000" start="114" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="132" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="150" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="168" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="186" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="204" length="15" weeks="11111111111111" penalty="2"/>
            <time days="0101000" start="222" length="15" weeks="11111111111111" penalty="3"/>
          </class>
        </subpart>
      </config>
    </course>
    <course id="4">
      <config id="4">
        <subpart id="10">
          <class id="10" limit="69">
            <room id="1" penalty="0"/>
            <room id="2" penalty="0"/>
            <room id="4" penalty="2"/>
            <room id="3" penalty="2"/>
            <time days="1010100" start="96" length="10" weeks="11111111111111" penalty="2"/>
            <time days="1010100" start="108" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="120" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="132" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="144" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="156" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="168" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="180" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="192" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="204" length="10" weeks="11111111111111" penalty="1"/>
            <time days="1010100" start="216" length="10" weeks="11111111111111" penalty="2"/>
            <time days="1010100" start="228" length="10" weeks="11111111111111" penalty="3"/>
          </class>
        </subpart>
      </config>
    </course>
    <course id="5">
      <config id="5">
        <subpart id="11">
          <class id="11" limit="67">
            <room id="4" penalty="0"/>
            <room id="3" penalty="0"/>
            <room id="1" penalty="2"/>
            <room id="2" penalty="2"/>
            <time days="1010000" start="96" length="15" weeks="11111111111111" penalty="2"/>
            <time days="1010000" start="114" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="132" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="150" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="168" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="186" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="204" length="15" weeks="11111111111111" penalty="2"/>
            <time days="1010000" start="222" length="15" weeks="11111111111111" penalty="3"/>
            <time days="0101000" start="96" length="15" weeks="11111111111111" penalty="2"/>
            <time days="0101000" start="114" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="132" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="150" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="168" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="186" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="204" length="15" weeks="11111111111111" penalty="2"/>
            <time days="0101000" start="222" length="15" weeks="11111111111111" penalty="3"/>
          </class>
        </subpart>
        <subpart id="12">
          <class id="12" limit="12" parent="11">
            <room id="4" penalty="0"/>
            <room id="6" penalty="0"/>
            <room id="8" penalty="2"/>
            <room id="9" penalty="2"/>
            <room id="5" penalty="4"/>
            <room id="7" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
          <class id="13" limit="12" parent="11">
            <room id="5" penalty="0"/>
            <room id="8" penalty="0"/>
            <room id="6" penalty="2"/>
            <room id="7" penalty="2"/>
            <room id="4" penalty="4"/>
            <room id="9" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
          <class id="14" limit="12" parent="11">
            <room id="9" penalty="0"/>
            <room id="4" penalty="0"/>
            <room id="5" penalty="2"/>
            <room id="6" penalty="2"/>
            <room id="7" penalty="4"/>
            <room id="8" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
          <class id="15" limit="12" parent="11">
            <room id="9" penalty="0"/>
            <room id="5" penalty="0"/>
            <room id="4" penalty="2"/>
            <room id="8" penalty="2"/>
            <room id="6" penalty="4"/>
            <room id="7" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
          <class id="16" limit="12" parent="11">
            <room id="5" penalty="0"/>
            <room id="8" penalty="0"/>
            <room id="9" penalty="2"/>
            <room id="4" penalty="2"/>
            <room id="6" penalty="4"/>
            <room id="7" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
          <class id="17" limit="12" parent="11">
            <room id="9" penalty="0"/>
            <room id="7" penalty="0"/>
            <room id="5" penalty="2"/>
            <room id="8" penalty="2"/>
            <room id="4" penalty="4"/>
            <room id="6" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
        </subpart>
      </config>
    </course>
    <course id="6">
      <config id="6">
        <subpart id="18">
          <class id="18" limit="58">
            <room id="4" penalty="0"/>
            <room id="3" penalty="0"/>
            <room id="2" penalty="2"/>
            <room id="1" penalty="2"/>
            <time days="1010000" start="96" length="15" weeks="11111111111111" penalty="2"/>
            <time days="1010000" start="114" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="132" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="150" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="168" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="186" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="204" length="15" weeks="11111111111111" penalty="2"/>
            <time days="1010000" start="222" length="15" weeks="11111111111111" penalty="3"/>
            <time days="0101000" start="96" length="15" weeks="11111111111111" penalty="2"/>
            <time days="0101000" start="114" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="132" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="150" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="168" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="186" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="204" length="15" weeks="11111111111111" penalty="2"/>
            <time days="0101000" start="222" length="15" weeks="11111111111111" penalty="3"/>
          </class>
        </subpart>
        <subpart id="19">
          <class id="19" limit="29" parent="18">
            <room id="6" penalty="0"/>
            <room id="4" penalty="0"/>
            <room id="5" penalty="2"/>
            <room id="7" penalty="2"/>
            <room id="9" penalty="4"/>
            <room id="8" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
          <class id="20" limit="29" parent="18">
            <room id="9" penalty="0"/>
            <room id="7" penalty="0"/>
            <room id="8" penalty="2"/>
            <room id="6" penalty="2"/>
            <room id="5" penalty="4"/>
            <room id="4" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="10101010101010" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="10101010101010" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="10101010101010" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="10101010101010" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="10101010101010" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="10101010101010" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="10101010101010" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="10101010101010" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="10101010101010" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="10101010101010" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="01010101010101" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="01010101010101" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="01010101010101" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="01010101010101" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="01010101010101" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="01010101010101" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="01010101010101" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="01010101010101" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="01010101010101" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="01010101010101" penalty="4"/>
          </class>
        </subpart>
      </config>
    </course>
    <course id="7">
      <config id="7">
        <subpart id="21">
          <class id="21" limit="49">
            <room id="1" penalty="0"/>
            <room id="3" penalty="0"/>
            <room id="4" penalty="2"/>
            <room id="2" penalty="2"/>
            <time days="1010100" start="96" length="10" weeks="11111111111111" penalty="2"/>
            <time days="1010100" start="108" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="120" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="132" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="144" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="156" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="168" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="180" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="192" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="204" length="10" weeks="11111111111111" penalty="1"/>
            <time days="1010100" start="216" length="10" weeks="11111111111111" penalty="2"/>
            <time days="1010100" start="228" length="10" weeks="11111111111111" penalty="3"/>
          </class>
        </subpart>
      </config>
    </course>
    <course id="8">
      <config id="8">
        <subpart id="22">
          <class id="22" limit="49">
            <room id="2" penalty="0"/>
            <room id="1" penalty="0"/>
            <room id="3" penalty="2"/>
            <room id="4" penalty="2"/>
            <time days="1010100" start="96" length="10" weeks="11111111111111" penalty="2"/>
            <time days="1010100" start="108" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="120" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="132" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="144" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="156" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="168" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="180" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="192" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="204" length="10" weeks="11111111111111" penalty="1"/>
            <time days="1010100" start="216" length="10" weeks="11111111111111" penalty="2"/>
            <time days="1010100" start="228" length="10" weeks="11111111111111" penalty="3"/>
          </class>
        </subpart>
        <subpart id="23">
          <class id="23" limit="25" parent="22">
            <room id="7" penalty="0"/>
            <room id="6" penalty="0"/>
            <room id="8" penalty="2"/>
            <room id="9" penalty="2"/>
            <room id="4" penalty="4"/>
            <room id="5" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
          <class id="24" limit="25" parent="22">
            <room id="9" penalty="0"/>
            <room id="5" penalty="0"/>
            <room id="7" penalty="2"/>
            <room id="4" penalty="2"/>
            <room id="6" penalty="4"/>
            <room id="8" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
        </subpart>
      </config>
    </course>
    <course id="9">
      <config id="9">
        <subpart id="25">
          <class id="25" limit="54">
            <room id="4" penalty="0"/>
            <room id="1" penalty="0"/>
            <room id="2" penalty="2"/>
            <room id="3" penalty="2"/>
            <time days="1010000" start="96" length="15" weeks="11111111111111" penalty="2"/>
            <time days="1010000" start="114" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="132" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="150" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="168" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="186" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="204" length="15" weeks="11111111111111" penalty="2"/>
            <time days="1010000" start="222" length="15" weeks="11111111111111" penalty="3"/>
            <time days="0101000" start="96" length="15" weeks="11111111111111" penalty="2"/>
            <time days="0101000" start="114" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="132" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="150" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="168" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="186" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="204" length="15" weeks="11111111111111" penalty="2"/>
            <time days="0101000" start="222" length="15" weeks="11111111111111" penalty="3"/>
          </class>
        </subpart>
        <subpart id="26">
          <class id="26" limit="28" parent="25">
            <room id="9" penalty="0"/>
            <room id="8" penalty="0"/>
            <room id="4" penalty="2"/>
            <room id="7" penalty="2"/>
            <room id="6" penalty="4"/>
            <room id="5" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
          <class id="27" limit="27" parent="25">
            <room id="6" penalty="0"/>
            <room id="7" penalty="0"/>
            <room id="5" penalty="2"/>
            <room id="8" penalty="2"/>
            <room id="4" penalty="4"/>
            <room id="9" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
        </subpart>
      </config>
    </course>
    <course id="10">
      <config id="10">
        <subpart id="28">
          <class id="28" limit="57">
            <room id="4" penalty="0"/>
            <room id="2" penalty="0"/>
            <room id="3" penalty="2"/>
            <room id="1" penalty="2"/>
            <time days="1010000" start="96" length="15" weeks="11111111111111" penalty="2"/>
            <time days="1010000" start="114" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="132" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="150" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="168" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="186" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="204" length="15" weeks="11111111111111" penalty="2"/>
            <time days="1010000" start="222" length="15" weeks="11111111111111" penalty="3"/>
            <time days="0101000" start="96" length="15" weeks="11111111111111" penalty="2"/>
            <time days="0101000" start="114" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="132" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="150" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="168" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="186" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="204" length="15" weeks="11111111111111" penalty="2"/>
            <time days="0101000" start="222" length="15" weeks="11111111111111" penalty="3"/>
          </class>
        </subpart>
        <subpart id="29">
          <class id="29" limit="29" parent="28">
            <room id="8" penalty="0"/>
            <room id="7" penalty="0"/>
            <room id="5" penalty="2"/>
            <room id="6" penalty="2"/>
            <room id="4" penalty="4"/>
            <room id="9" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="10101010101010" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="10101010101010" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="10101010101010" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="10101010101010" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="10101010101010" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="10101010101010" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="10101010101010" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="10101010101010" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="10101010101010" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="10101010101010" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="01010101010101" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="01010101010101" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="01010101010101" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="01010101010101" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="01010101010101" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="01010101010101" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="01010101010101" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="01010101010101" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="01010101010101" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="01010101010101" penalty="4"/>
          </class>
          <class id="30" limit="28" parent="28">
            <room id="8" penalty="0"/>
            <room id="5" penalty="0"/>
            <room id="7" penalty="2"/>
            <room id="6" penalty="2"/>
            <room id="4" penalty="4"/>
            <room id="9" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="10101010101010" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="10101010101010" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="10101010101010" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="10101010101010" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="10101010101010" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="10101010101010" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="10101010101010" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="10101010101010" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="10101010101010" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="10101010101010" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="01010101010101" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="01010101010101" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="01010101010101" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="01010101010101" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="01010101010101" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="01010101010101" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="01010101010101" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="01010101010101" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="01010101010101" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="01010101010101" penalty="4"/>
          </class>
        </subpart>
      </config>
    </course>
    <course id="11">
      <config id="11">
        <subpart id="31">
          <class id="31" limit="54">
            <room id="1" penalty="0"/>
            <room id="2" penalty="0"/>
            <room id="3" penalty="2"/>
            <room id="4" penalty="2"/>
            <time days="1010100" start="96" length="10" weeks="11111111111111" penalty="2"/>
            <time days="1010100" start="108" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="120" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="132" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="144" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="156" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="168" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="180" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="192" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="204" length="10" weeks="11111111111111" penalty="1"/>
            <time days="1010100" start="216" length="10" weeks="11111111111111" penalty="2"/>
            <time days="1010100" start="228" length="10" weeks="11111111111111" penalty="3"/>
          </class>
        </subpart>
        <subpart id="32">
          <class id="32" limit="10" parent="31">
            <room id="6" penalty="0"/>
            <room id="4" penalty="0"/>
            <room id="5" penalty="2"/>
            <room id="9" penalty="2"/>
            <room id="7" penalty="4"/>
            <room id="8" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
          <class id="33" limit="9" parent="31">
            <room id="6" penalty="0"/>
            <room id="7" penalty="0"/>
            <room id="4" penalty="2"/>
            <room id="8" penalty="2"/>
            <room id="5" penalty="4"/>
            <room id="9" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
          <class id="34" limit="9" parent="31">
            <room id="5" penalty="0"/>
            <room id="4" penalty="0"/>
            <room id="7" penalty="2"/>
            <room id="9" penalty="2"/>
            <room id="6" penalty="4"/>
            <room id="8" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
          <class id="35" limit="9" parent="31">
            <room id="7" penalty="0"/>
            <room id="4" penalty="0"/>
            <room id="9" penalty="2"/>
            <room id="6" penalty="2"/>
            <room id="5" penalty="4"/>
            <room id="8" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
          <class id="36" limit="9" parent="31">
            <room id="9" penalty="0"/>
            <room id="6" penalty="0"/>
            <room id="5" penalty="2"/>
            <room id="8" penalty="2"/>
            <room id="7" penalty="4"/>
            <room id="4" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="10101010101010" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="10101010101010" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="10101010101010" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="10101010101010" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="10101010101010" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="10101010101010" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="10101010101010" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="10101010101010" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="10101010101010" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="10101010101010" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="01010101010101" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="01010101010101" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="01010101010101" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="01010101010101" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="01010101010101" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="01010101010101" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="01010101010101" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="01010101010101" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="01010101010101" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="01010101010101" penalty="4"/>
          </class>
          <class id="37" limit="9" parent="31">
            <room id="9" penalty="0"/>
            <room id="4" penalty="0"/>
            <room id="5" penalty="2"/>
            <room id="7" penalty="2"/>
            <room id="6" penalty="4"/>
            <room id="8" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="10101010101010" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="10101010101010" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="10101010101010" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="10101010101010" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="10101010101010" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="10101010101010" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="10101010101010" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="10101010101010" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="10101010101010" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="10101010101010" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="01010101010101" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="01010101010101" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="01010101010101" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="01010101010101" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="01010101010101" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="01010101010101" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="01010101010101" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="01010101010101" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="01010101010101" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="01010101010101" penalty="4"/>
          </class>
        </subpart>
      </config>
    </course>
    <course id="12">
      <config id="12">
        <subpart id="38">
          <class id="38" limit="68">
            <room id="4" penalty="0"/>
            <room id="1" penalty="0"/>
            <room id="2" penalty="2"/>
            <room id="3" penalty="2"/>
            <time days="1010000" start="96" length="15" weeks="11111111111111" penalty="2"/>
            <time days="1010000" start="114" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="132" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="150" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="168" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="186" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="204" length="15" weeks="11111111111111" penalty="2"/>
            <time days="1010000" start="222" length="15" weeks="11111111111111" penalty="3"/>
            <time days="0101000" start="96" length="15" weeks="11111111111111" penalty="2"/>
            <time days="0101000" start="114" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="132" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="150" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="168" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="186" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="204" length="15" weeks="11111111111111" penalty="2"/>
            <time days="0101000" start="222" length="15" weeks="11111111111111" penalty="3"/>
          </class>
        </subpart>
      </config>
    </course>
    <course id="13">
      <config id="13">
        <subpart id="39">
          <class id="39" limit="60">
            <room id="1" penalty="0"/>
            <room id="2" penalty="0"/>
            <room id="4" penalty="2"/>
            <room id="3" penalty="2"/>
            <time days="1010000" start="96" length="15" weeks="11111111111111" penalty="2"/>
            <time days="1010000" start="114" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="132" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="150" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="168" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="186" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="204" length="15" weeks="11111111111111" penalty="2"/>
            <time days="1010000" start="222" length="15" weeks="11111111111111" penalty="3"/>
            <time days="0101000" start="96" length="15" weeks="11111111111111" penalty="2"/>
            <time days="0101000" start="114" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="132" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="150" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="168" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="186" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="204" length="15" weeks="11111111111111" penalty="2"/>
            <time days="0101000" start="222" length="15" weeks="11111111111111" penalty="3"/>
          </class>
        </subpart>
        <subpart id="40">
          <class id="40" limit="30" parent="39">
            <room id="7" penalty="0"/>
            <room id="4" penalty="0"/>
            <room id="6" penalty="2"/>
            <room id="8" penalty="2"/>
            <room id="9" penalty="4"/>
            <room id="5" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
          <class id="41" limit="30" parent="39">
            <room id="4" penalty="0"/>
            <room id="8" penalty="0"/>
            <room id="6" penalty="2"/>
            <room id="9" penalty="2"/>
            <room id="7" penalty="4"/>
            <room id="5" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
        </subpart>
      </config>
    </course>
    <course id="14">
      <config id="14">
        <subpart id="42">
          <class id="42" limit="57">
            <room id="4" penalty="0"/>
            <room id="1" penalty="0"/>
            <room id="3" penalty="2"/>
            <room id="2" penalty="2"/>
            <time days="1010000" start="96" length="15" weeks="11111111111111" penalty="2"/>
            <time days="1010000" start="114" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="132" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="150" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="168" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="186" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="204" length="15" weeks="11111111111111" penalty="2"/>
            <time days="1010000" start="222" length="15" weeks="11111111111111" penalty="3"/>
            <time days="0101000" start="96" length="15" weeks="11111111111111" penalty="2"/>
            <time days="0101000" start="114" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="132" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="150" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="168" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="186" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="204" length="15" weeks="11111111111111" penalty="2"/>
            <time days="0101000" start="222" length="15" weeks="11111111111111" penalty="3"/>
          </class>
        </subpart>
      </config>
    </course>
    <course id="15">
      <config id="15">
        <subpart id="43">
          <class id="43" limit="67">
            <room id="2" penalty="0"/>
            <room id="4" penalty="0"/>
            <room id="3" penalty="2"/>
            <room id="1" penalty="2"/>
            <time days="1010000" start="96" length="15" weeks="11111111111111" penalty="2"/>
            <time days="1010000" start="114" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="132" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="150" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="168" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="186" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="204" length="15" weeks="11111111111111" penalty="2"/>
            <time days="1010000" start="222" length="15" weeks="11111111111111" penalty="3"/>
            <time days="0101000" start="96" length="15" weeks="11111111111111" penalty="2"/>
            <time days="0101000" start="114" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="132" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="150" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="168" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="186" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="204" length="15" weeks="11111111111111" penalty="2"/>
            <time days="0101000" start="222" length="15" weeks="11111111111111" penalty="3"/>
          </class>
        </subpart>
      </config>
    </course>
    <course id="16">
      <config id="16">
        <subpart id="44">
          <class id="44" limit="78">
            <room id="3" penalty="0"/>
            <room id="1" penalty="0"/>
            <room id="4" penalty="2"/>
            <room id="2" penalty="2"/>
            <time days="1010100" start="96" length="10" weeks="11111111111111" penalty="2"/>
            <time days="1010100" start="108" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="120" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="132" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="144" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="156" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="168" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="180" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="192" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="204" length="10" weeks="11111111111111" penalty="1"/>
            <time days="1010100" start="216" length="10" weeks="11111111111111" penalty="2"/>
            <time days="1010100" start="228" length="10" weeks="11111111111111" penalty="3"/>
          </class>
        </subpart>
        <subpart id="45">
          <class id="45" limit="20" parent="44">
            <room id="6" penalty="0"/>
            <room id="8" penalty="0"/>
            <room id="5" penalty="2"/>
            <room id="7" penalty="2"/>
            <room id="9" penalty="4"/>
            <room id="4" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
          <class id="46" limit="20" parent="44">
            <room id="5" penalty="0"/>
            <room id="9" penalty="0"/>
            <room id="8" penalty="2"/>
            <room id="6" penalty="2"/>
            <room id="4" penalty="4"/>
            <room id="7" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
          <class id="47" limit="19" parent="44">
            <room id="5" penalty="0"/>
            <room id="6" penalty="0"/>
            <room id="8" penalty="2"/>
            <room id="9" penalty="2"/>
            <room id="4" penalty="4"/>
            <room id="7" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
          <class id="48" limit="19" parent="44">
            <room id="9" penalty="0"/>
            <room id="7" penalty="0"/>
            <room id="5" penalty="2"/>
            <room id="4" penalty="2"/>
            <room id="8" penalty="4"/>
            <room id="6" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
        </subpart>
      </config>
    </course>
    <course id="17">
      <config id="17">
        <subpart id="49">
          <class id="49" limit="78">
            <room id="3" penalty="0"/>
            <room id="4" penalty="0"/>
            <room id="2" penalty="2"/>
            <room id="1" penalty="2"/>
            <time days="1010100" start="96" length="10" weeks="11111111111111" penalty="2"/>
            <time days="1010100" start="108" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="120" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="132" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="144" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="156" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="168" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="180" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="192" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="204" length="10" weeks="11111111111111" penalty="1"/>
            <time days="1010100" start="216" length="10" weeks="11111111111111" penalty="2"/>
            <time days="1010100" start="228" length="10" weeks="11111111111111" penalty="3"/>
          </class>
        </subpart>
        <subpart id="50">
          <class id="50" limit="39" parent="49">
            <room id="6" penalty="0"/>
            <room id="7" penalty="0"/>
            <room id="5" penalty="2"/>
            <room id="4" penalty="2"/>
            <room id="8" penalty="4"/>
            <room id="9" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
          <class id="51" limit="39" parent="49">
            <room id="8" penalty="0"/>
            <room id="9" penalty="0"/>
            <room id="4" penalty="2"/>
            <room id="6" penalty="2"/>
            <room id="5" penalty="4"/>
            <room id="7" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
        </subpart>
      </config>
    </course>
    <course id="18">
      <config id="18">
        <subpart id="52">
          <class id="52" limit="81">
            <room id="2" penalty="0"/>
            <room id="3" penalty="0"/>
            <room id="1" penalty="2"/>
            <room id="4" penalty="2"/>
            <time days="1010100" start="96" length="10" weeks="11111111111111" penalty="2"/>
            <time days="1010100" start="108" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="120" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="132" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="144" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="156" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="168" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="180" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="192" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="204" length="10" weeks="11111111111111" penalty="1"/>
            <time days="1010100" start="216" length="10" weeks="11111111111111" penalty="2"/>
            <time days="1010100" start="228" length="10" weeks="11111111111111" penalty="3"/>
          </class>
        </subpart>
        <subpart id="53">
          <class id="53" limit="15" parent="52">
            <room id="9" penalty="0"/>
            <room id="7" penalty="0"/>
            <room id="5" penalty="2"/>
            <room id="8" penalty="2"/>
            <room id="4" penalty="4"/>
            <room id="6" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
          <class id="54" limit="14" parent="52">
            <room id="4" penalty="0"/>
            <room id="5" penalty="0"/>
            <room id="6" penalty="2"/>
            <room id="9" penalty="2"/>
            <room id="8" penalty="4"/>
            <room id="7" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
          <class id="55" limit="14" parent="52">
            <room id="4" penalty="0"/>
            <room id="6" penalty="0"/>
            <room id="9" penalty="2"/>
            <room id="7" penalty="2"/>
            <room id="8" penalty="4"/>
            <room id="5" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
          <class id="56" limit="14" parent="52">
            <room id="6" penalty="0"/>
            <room id="8" penalty="0"/>
            <room id="9" penalty="2"/>
            <room id="7" penalty="2"/>
            <room id="4" penalty="4"/>
            <room id="5" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
          <class id="57" limit="14" parent="52">
            <room id="9" penalty="0"/>
            <room id="4" penalty="0"/>
            <room id="8" penalty="2"/>
            <room id="6" penalty="2"/>
            <room id="7" penalty="4"/>
            <room id="5" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
          <class id="58" limit="14" parent="52">
            <room id="4" penalty="0"/>
            <room id="5" penalty="0"/>
            <room id="8" penalty="2"/>
            <room id="6" penalty="2"/>
            <room id="9" penalty="4"/>
            <room id="7" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
        </subpart>
      </config>
    </course>
    <course id="19">
      <config id="19">
        <subpart id="59">
          <class id="59" limit="80">
            <room id="4" penalty="0"/>
            <room id="2" penalty="0"/>
            <room id="1" penalty="2"/>
            <room id="3" penalty="2"/>
            <time days="1010100" start="96" length="10" weeks="11111111111111" penalty="2"/>
            <time days="1010100" start="108" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="120" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="132" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="144" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="156" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="168" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="180" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="192" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="204" length="10" weeks="11111111111111" penalty="1"/>
            <time days="1010100" start="216" length="10" weeks="11111111111111" penalty="2"/>
            <time days="1010100" start="228" length="10" weeks="11111111111111" penalty="3"/>
          </class>
        </subpart>
        <subpart id="60">
          <class id="60" limit="40" parent="59">
            <room id="7" penalty="0"/>
            <room id="6" penalty="0"/>
            <room id="9" penalty="2"/>
            <room id="8" penalty="2"/>
            <room id="5" penalty="4"/>
            <room id="4" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
          <class id="61" limit="40" parent="59">
            <room id="7" penalty="0"/>
            <room id="4" penalty="0"/>
            <room id="6" penalty="2"/>
            <room id="9" penalty="2"/>
            <room id="8" penalty="4"/>
            <room id="5" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
        </subpart>
      </config>
    </course>
    <course id="20">
      <config id="20">
        <subpart id="62">
          <class id="62" limit="93">
            <room id="4" penalty="0"/>
            <room id="2" penalty="0"/>
            <room id="3" penalty="2"/>
            <room id="1" penalty="2"/>
            <time days="1010100" start="96" length="10" weeks="11111111111111" penalty="2"/>
            <time days="1010100" start="108" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="120" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="132" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="144" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="156" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="168" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="180" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="192" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="204" length="10" weeks="11111111111111" penalty="1"/>
            <time days="1010100" start="216" length="10" weeks="11111111111111" penalty="2"/>
            <time days="1010100" start="228" length="10" weeks="11111111111111" penalty="3"/>
          </class>
        </subpart>
      </config>
    </course>
    <course id="21">
      <config id="21">
        <subpart id="63">
          <class id="63" limit="76">
            <room id="1" penalty="0"/>
            <room id="3" penalty="0"/>
            <room id="2" penalty="2"/>
            <room id="4" penalty="2"/>
            <time days="1010000" start="96" length="15" weeks="11111111111111" penalty="2"/>
            <time days="1010000" start="114" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="132" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="150" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="168" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="186" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="204" length="15" weeks="11111111111111" penalty="2"/>
            <time days="1010000" start="222" length="15" weeks="11111111111111" penalty="3"/>
            <time days="0101000" start="96" length="15" weeks="11111111111111" penalty="2"/>
            <time days="0101000" start="114" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="132" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="150" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="168" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="186" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="204" length="15" weeks="11111111111111" penalty="2"/>
            <time days="0101000" start="222" length="15" weeks="11111111111111" penalty="3"/>
          </class>
        </subpart>
        <subpart id="64">
          <class id="64" limit="39" parent="63">
            <room id="8" penalty="0"/>
            <room id="7" penalty="0"/>
            <room id="9" penalty="2"/>
            <room id="4" penalty="2"/>
            <room id="5" penalty="4"/>
            <room id="6" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
          <class id="65" limit="38" parent="63">
            <room id="8" penalty="0"/>
            <room id="9" penalty="0"/>
            <room id="6" penalty="2"/>
            <room id="4" penalty="2"/>
            <room id="7" penalty="4"/>
            <room id="5" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
        </subpart>
      </config>
    </course>
    <course id="22">
      <config id="22">
        <subpart id="66">
          <class id="66" limit="67">
            <room id="3" penalty="0"/>
            <room id="2" penalty="0"/>
            <room id="1" penalty="2"/>
            <room id="4" penalty="2"/>
            <time days="1010000" start="96" length="15" weeks="11111111111111" penalty="2"/>
            <time days="1010000" start="114" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="132" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="150" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="168" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="186" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="204" length="15" weeks="11111111111111" penalty="2"/>
            <time days="1010000" start="222" length="15" weeks="11111111111111" penalty="3"/>
            <time days="0101000" start="96" length="15" weeks="11111111111111" penalty="2"/>
            <time days="0101000" start="114" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="132" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="150" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="168" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="186" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="204" length="15" weeks="11111111111111" penalty="2"/>
            <time days="0101000" start="222" length="15" weeks="11111111111111" penalty="3"/>
          </class>
        </subpart>
      </config>
    </course>
    <course id="23">
      <config id="23">
        <subpart id="67">
          <class id="67" limit="68">
            <room id="2" penalty="0"/>
            <room id="3" penalty="0"/>
            <room id="1" penalty="2"/>
            <room id="4" penalty="2"/>
            <time days="1010000" start="96" length="15" weeks="11111111111111" penalty="2"/>
            <time days="1010000" start="114" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="132" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="150" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="168" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="186" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="204" length="15" weeks="11111111111111" penalty="2"/>
            <time days="1010000" start="222" length="15" weeks="11111111111111" penalty="3"/>
            <time days="0101000" start="96" length="15" weeks="11111111111111" penalty="2"/>
            <time days="0101000" start="114" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="132" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="150" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="168" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="186" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="204" length="15" weeks="11111111111111" penalty="2"/>
            <time days="0101000" start="222" length="15" weeks="11111111111111" penalty="3"/>
          </class>
        </subpart>
        <subpart id="68">
          <class id="68" limit="35" parent="67">
            <room id="5" penalty="0"/>
            <room id="7" penalty="0"/>
            <room id="4" penalty="2"/>
            <room id="9" penalty="2"/>
            <room id="8" penalty="4"/>
            <room id="6" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
          <class id="69" limit="34" parent="67">
            <room id="8" penalty="0"/>
            <room id="5" penalty="0"/>
            <room id="4" penalty="2"/>
            <room id="6" penalty="2"/>
            <room id="9" penalty="4"/>
            <room id="7" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="10101010101010" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="10101010101010" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="10101010101010" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="10101010101010" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="10101010101010" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="10101010101010" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="10101010101010" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="10101010101010" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="10101010101010" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="10101010101010" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="01010101010101" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="01010101010101" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="01010101010101" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="01010101010101" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="01010101010101" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="01010101010101" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="01010101010101" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="01010101010101" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="01010101010101" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="01010101010101" penalty="4"/>
          </class>
        </subpart>
      </config>
    </course>
    <course id="24">
      <config id="24">
        <subpart id="70">
          <class id="70" limit="71">
            <room id="3" penalty="0"/>
            <room id="4" penalty="0"/>
            <room id="1" penalty="2"/>
            <room id="2" penalty="2"/>
            <time days="1010100" start="96" length="10" weeks="11111111111111" penalty="2"/>
            <time days="1010100" start="108" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="120" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="132" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="144" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="156" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="168" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="180" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="192" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="204" length="10" weeks="11111111111111" penalty="1"/>
            <time days="1010100" start="216" length="10" weeks="11111111111111" penalty="2"/>
            <time days="1010100" start="228" length="10" weeks="11111111111111" penalty="3"/>
          </class>
        </subpart>
        <subpart id="71">
          <class id="71" limit="18" parent="70">
            <room id="9" penalty="0"/>
            <room id="8" penalty="0"/>
            <room id="4" penalty="2"/>
            <room id="6" penalty="2"/>
            <room id="7" penalty="4"/>
            <room id="5" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
          <class id="72" limit="18" parent="70">
            <room id="5" penalty="0"/>
            <room id="9" penalty="0"/>
            <room id="7" penalty="2"/>
            <room id="6" penalty="2"/>
            <room id="4" penalty="4"/>
            <room id="8" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="10101010101010" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="10101010101010" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="10101010101010" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="10101010101010" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="10101010101010" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="10101010101010" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="10101010101010" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="10101010101010" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="10101010101010" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="10101010101010" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="01010101010101" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="01010101010101" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="01010101010101" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="01010101010101" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="01010101010101" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="01010101010101" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="01010101010101" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="01010101010101" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="01010101010101" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="01010101010101" penalty="4"/>
          </class>
          <class id="73" limit="18" parent="70">
            <room id="9" penalty="0"/>
            <room id="7" penalty="0"/>
            <room id="6" penalty="2"/>
            <room id="4" penalty="2"/>
            <room id="5" penalty="4"/>
            <room id="8" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
          <class id="74" limit="18" parent="70">
            <room id="7" penalty="0"/>
            <room id="6" penalty="0"/>
            <room id="8" penalty="2"/>
            <room id="9" penalty="2"/>
            <room id="4" penalty="4"/>
            <room id="5" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
        </subpart>
      </config>
    </course>
    <course id="25">
      <config id="25">
        <subpart id="75">
          <class id="75" limit="73">
            <room id="2" penalty="0"/>
            <room id="3" penalty="0"/>
            <room id="1" penalty="2"/>
            <room id="4" penalty="2"/>
            <time days="1010000" start="96" length="15" weeks="11111111111111" penalty="2"/>
            <time days="1010000" start="114" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="132" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="150" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="168" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="186" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="204" length="15" weeks="11111111111111" penalty="2"/>
            <time days="1010000" start="222" length="15" weeks="11111111111111" penalty="3"/>
            <time days="0101000" start="96" length="15" weeks="11111111111111" penalty="2"/>
            <time days="0101000" start="114" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="132" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="150" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="168" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="186" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="204" length="15" weeks="11111111111111" penalty="2"/>
            <time days="0101000" start="222" length="15" weeks="11111111111111" penalty="3"/>
          </class>
        </subpart>
        <subpart id="76">
          <class id="76" limit="25" parent="75">
            <room id="6" penalty="0"/>
            <room id="7" penalty="0"/>
            <room id="9" penalty="2"/>
            <room id="4" penalty="2"/>
            <room id="8" penalty="4"/>
            <room id="5" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
          <class id="77" limit="25" parent="75">
            <room id="8" penalty="0"/>
            <room id="4" penalty="0"/>
            <room id="7" penalty="2"/>
            <room id="5" penalty="2"/>
            <room id="6" penalty="4"/>
            <room id="9" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
          <class id="78" limit="25" parent="75">
            <room id="8" penalty="0"/>
            <room id="6" penalty="0"/>
            <room id="4" penalty="2"/>
            <room id="9" penalty="2"/>
            <room id="5" penalty="4"/>
            <room id="7" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
        </subpart>
      </config>
    </course>
    <course id="26">
      <config id="26">
        <subpart id="79">
          <class id="79" limit="65">
            <room id="4" penalty="0"/>
            <room id="1" penalty="0"/>
            <room id="3" penalty="2"/>
            <room id="2" penalty="2"/>
            <time days="1010000" start="96" length="15" weeks="11111111111111" penalty="2"/>
            <time days="1010000" start="114" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="132" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="150" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="168" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="186" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="204" length="15" weeks="11111111111111" penalty="2"/>
            <time days="1010000" start="222" length="15" weeks="11111111111111" penalty="3"/>
            <time days="0101000" start="96" length="15" weeks="11111111111111" penalty="2"/>
            <time days="0101000" start="114" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="132" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="150" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="168" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="186" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="204" length="15" weeks="11111111111111" penalty="2"/>
            <time days="0101000" start="222" length="15" weeks="11111111111111" penalty="3"/>
          </class>
        </subpart>
        <subpart id="80">
          <class id="80" limit="34" parent="79">
            <room id="6" penalty="0"/>
            <room id="9" penalty="0"/>
            <room id="7" penalty="2"/>
            <room id="4" penalty="2"/>
            <room id="5" penalty="4"/>
            <room id="8" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
          <class id="81" limit="32" parent="79">
            <room id="9" penalty="0"/>
            <room id="6" penalty="0"/>
            <room id="7" penalty="2"/>
            <room id="8" penalty="2"/>
            <room id="5" penalty="4"/>
            <room id="4" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
        </subpart>
      </config>
    </course>
    <course id="27">
      <config id="27">
        <subpart id="82">
          <class id="82" limit="69">
            <room id="4" penalty="0"/>
            <room id="2" penalty="0"/>
            <room id="3" penalty="2"/>
            <room id="1" penalty="2"/>
            <time days="1010000" start="96" length="15" weeks="11111111111111" penalty="2"/>
            <time days="1010000" start="114" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="132" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="150" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="168" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="186" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="204" length="15" weeks="11111111111111" penalty="2"/>
            <time days="1010000" start="222" length="15" weeks="11111111111111" penalty="3"/>
            <time days="0101000" start="96" length="15" weeks="11111111111111" penalty="2"/>
            <time days="0101000" start="114" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="132" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="150" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="168" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="186" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="204" length="15" weeks="11111111111111" penalty="2"/>
            <time days="0101000" start="222" length="15" weeks="11111111111111" penalty="3"/>
          </class>
        </subpart>
        <subpart id="83">
          <class id="83" limit="24" parent="82">
            <room id="4" penalty="0"/>
            <room id="8" penalty="0"/>
            <room id="5" penalty="2"/>
            <room id="7" penalty="2"/>
            <room id="6" penalty="4"/>
            <room id="9" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
          <class id="84" limit="24" parent="82">
            <room id="7" penalty="0"/>
            <room id="8" penalty="0"/>
            <room id="4" penalty="2"/>
            <room id="6" penalty="2"/>
            <room id="9" penalty="4"/>
            <room id="5" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
          <class id="85" limit="23" parent="82">
            <room id="6" penalty="0"/>
            <room id="5" penalty="0"/>
            <room id="4" penalty="2"/>
            <room id="8" penalty="2"/>
            <room id="7" penalty="4"/>
            <room id="9" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
        </subpart>
      </config>
    </course>
    <course id="28">
      <config id="28">
        <subpart id="86">
          <class id="86" limit="62">
            <room id="4" penalty="0"/>
            <room id="1" penalty="0"/>
            <room id="3" penalty="2"/>
            <room id="2" penalty="2"/>
            <time days="1010000" start="96" length="15" weeks="11111111111111" penalty="2"/>
            <time days="1010000" start="114" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="132" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="150" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="168" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="186" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="204" length="15" weeks="11111111111111" penalty="2"/>
            <time days="1010000" start="222" length="15" weeks="11111111111111" penalty="3"/>
            <time days="0101000" start="96" length="15" weeks="11111111111111" penalty="2"/>
            <time days="0101000" start="114" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="132" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="150" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="168" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="186" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="204" length="15" weeks="11111111111111" penalty="2"/>
            <time days="0101000" start="222" length="15" weeks="11111111111111" penalty="3"/>
          </class>
        </subpart>
      </config>
    </course>
    <course id="29">
      <config id="29">
        <subpart id="87">
          <class id="87" limit="60">
            <room id="2" penalty="0"/>
            <room id="1" penalty="0"/>
            <room id="3" penalty="2"/>
            <room id="4" penalty="2"/>
            <time days="1010000" start="96" length="15" weeks="11111111111111" penalty="2"/>
            <time days="1010000" start="114" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="132" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="150" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="168" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="186" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="204" length="15" weeks="11111111111111" penalty="2"/>
            <time days="1010000" start="222" length="15" weeks="11111111111111" penalty="3"/>
            <time days="0101000" start="96" length="15" weeks="11111111111111" penalty="2"/>
            <time days="0101000" start="114" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="132" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="150" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="168" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="186" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="204" length="15" weeks="11111111111111" penalty="2"/>
            <time days="0101000" start="222" length="15" weeks="11111111111111" penalty="3"/>
          </class>
        </subpart>
        <subpart id="88">
          <class id="88" limit="30" parent="87">
            <room id="5" penalty="0"/>
            <room id="4" penalty="0"/>
            <room id="8" penalty="2"/>
            <room id="9" penalty="2"/>
            <room id="7" penalty="4"/>
            <room id="6" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="10101010101010" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="10101010101010" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="10101010101010" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="10101010101010" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="10101010101010" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="10101010101010" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="10101010101010" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="10101010101010" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="10101010101010" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="10101010101010" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="01010101010101" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="01010101010101" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="01010101010101" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="01010101010101" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="01010101010101" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="01010101010101" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="01010101010101" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="01010101010101" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="01010101010101" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="01010101010101" penalty="4"/>
          </class>
          <class id="89" limit="30" parent="87">
            <room id="4" penalty="0"/>
            <room id="5" penalty="0"/>
            <room id="6" penalty="2"/>
            <room id="8" penalty="2"/>
            <room id="7" penalty="4"/>
            <room id="9" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
        </subpart>
      </config>
    </course>
    <course id="30">
      <config id="30">
        <subpart id="90">
          <class id="90" limit="64">
            <room id="1" penalty="0"/>
            <room id="4" penalty="0"/>
            <room id="3" penalty="2"/>
            <room id="2" penalty="2"/>
            <time days="1010000" start="96" length="15" weeks="11111111111111" penalty="2"/>
            <time days="1010000" start="114" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="132" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="150" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="168" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="186" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="204" length="15" weeks="11111111111111" penalty="2"/>
            <time days="1010000" start="222" length="15" weeks="11111111111111" penalty="3"/>
            <time days="0101000" start="96" length="15" weeks="11111111111111" penalty="2"/>
            <time days="0101000" start="114" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="132" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="150" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="168" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="186" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="204" length="15" weeks="11111111111111" penalty="2"/>
            <time days="0101000" start="222" length="15" weeks="11111111111111" penalty="3"/>
          </class>
        </subpart>
        <subpart id="91">
          <class id="91" limit="23" parent="90">
            <room id="4" penalty="0"/>
            <room id="9" penalty="0"/>
            <room id="6" penalty="2"/>
            <room id="5" penalty="2"/>
            <room id="7" penalty="4"/>
            <room id="8" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
          <class id="92" limit="21" parent="90">
            <room id="6" penalty="0"/>
            <room id="5" penalty="0"/>
            <room id="8" penalty="2"/>
            <room id="9" penalty="2"/>
            <room id="7" penalty="4"/>
            <room id="4" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="10101010101010" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="10101010101010" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="10101010101010" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="10101010101010" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="10101010101010" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="10101010101010" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="10101010101010" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="10101010101010" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="10101010101010" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="10101010101010" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="10101010101010" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="10101010101010" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="10101010101010" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="01010101010101" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="01010101010101" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="01010101010101" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="01010101010101" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="01010101010101" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="01010101010101" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="01010101010101" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="01010101010101" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="01010101010101" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="01010101010101" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="01010101010101" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="01010101010101" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="01010101010101" penalty="4"/>
          </class>
          <class id="93" limit="21" parent="90">
            <room id="9" penalty="0"/>
            <room id="8" penalty="0"/>
            <room id="4" penalty="2"/>
            <room id="5" penalty="2"/>
            <room id="6" penalty="4"/>
            <room id="7" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
        </subpart>
      </config>
    </course>
    <course id="31">
      <config id="31">
        <subpart id="94">
          <class id="94" limit="47">
            <room id="3" penalty="0"/>
            <room id="2" penalty="0"/>
            <room id="4" penalty="2"/>
            <room id="1" penalty="2"/>
            <time days="1010100" start="96" length="10" weeks="11111111111111" penalty="2"/>
            <time days="1010100" start="108" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="120" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="132" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="144" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="156" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="168" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="180" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="192" length="10" weeks="11111111111111" penalty="0"/>
            <time days="1010100" start="204" length="10" weeks="11111111111111" penalty="1"/>
            <time days="1010100" start="216" length="10" weeks="11111111111111" penalty="2"/>
            <time days="1010100" start="228" length="10" weeks="11111111111111" penalty="3"/>
          </class>
        </subpart>
      </config>
    </course>
    <course id="32">
      <config id="32">
        <subpart id="95">
          <class id="95" limit="39">
            <room id="2" penalty="0"/>
            <room id="1" penalty="0"/>
            <room id="4" penalty="2"/>
            <room id="3" penalty="2"/>
            <time days="1010000" start="96" length="15" weeks="11111111111111" penalty="2"/>
            <time days="1010000" start="114" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="132" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="150" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="168" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="186" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="204" length="15" weeks="11111111111111" penalty="2"/>
            <time days="1010000" start="222" length="15" weeks="11111111111111" penalty="3"/>
            <time days="0101000" start="96" length="15" weeks="11111111111111" penalty="2"/>
            <time days="0101000" start="114" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="132" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="150" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="168" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="186" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="204" length="15" weeks="11111111111111" penalty="2"/>
            <time days="0101000" start="222" length="15" weeks="11111111111111" penalty="3"/>
          </class>
        </subpart>
      </config>
    </course>
    <course id="33">
      <config id="33">
        <subpart id="96">
          <class id="96" limit="41">
            <room id="4" penalty="0"/>
            <room id="1" penalty="0"/>
            <room id="2" penalty="2"/>
            <room id="3" penalty="2"/>
            <time days="1010000" start="96" length="15" weeks="11111111111111" penalty="2"/>
            <time days="1010000" start="114" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="132" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="150" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="168" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="186" length="15" weeks="11111111111111" penalty="0"/>
            <time days="1010000" start="204" length="15" weeks="11111111111111" penalty="2"/>
            <time days="1010000" start="222" length="15" weeks="11111111111111" penalty="3"/>
            <time days="0101000" start="96" length="15" weeks="11111111111111" penalty="2"/>
            <time days="0101000" start="114" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="132" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="150" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="168" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="186" length="15" weeks="11111111111111" penalty="0"/>
            <time days="0101000" start="204" length="15" weeks="11111111111111" penalty="2"/>
            <time days="0101000" start="222" length="15" weeks="11111111111111" penalty="3"/>
          </class>
        </subpart>
        <subpart id="97">
          <class id="97" limit="12" parent="96">
            <room id="5" penalty="0"/>
            <room id="6" penalty="0"/>
            <room id="8" penalty="2"/>
            <room id="7" penalty="2"/>
            <room id="4" penalty="4"/>
            <room id="9" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
          <class id="98" limit="10" parent="96">
            <room id="6" penalty="0"/>
            <room id="8" penalty="0"/>
            <room id="5" penalty="2"/>
            <room id="7" penalty="2"/>
            <room id="4" penalty="4"/>
            <room id="9" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
          <class id="99" limit="10" parent="96">
            <room id="5" penalty="0"/>
            <room id="6" penalty="0"/>
            <room id="7" penalty="2"/>
            <room id="8" penalty="2"/>
            <room id="9" penalty="4"/>
            <room id="4" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
          <class id="100" limit="10" parent="96">
            <room id="6" penalty="0"/>
            <room id="4" penalty="0"/>
            <room id="5" penalty="2"/>
            <room id="7" penalty="2"/>
            <room id="9" penalty="4"/>
            <room id="8" penalty="4"/>
            <time days="1000000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="1000000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="1000000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="1000000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0100000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0100000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0100000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0100000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0010000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0010000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0010000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0010000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0001000" start="96" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0001000" start="120" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="144" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="168" length="20" weeks="11111111111111" penalty="0"/>
            <time days="0001000" start="192" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0001000" start="216" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="96" length="20" weeks="11111111111111" penalty="3"/>
            <time days="0000100" start="120" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="144" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="168" length="20" weeks="11111111111111" penalty="1"/>
            <time days="0000100" start="192" length="20" weeks="11111111111111" penalty="2"/>
            <time days="0000100" start="216" length="20" weeks="11111111111111" penalty="4"/>
          </class>
        </subpart>
      </config>
    </course>
  </courses>
  <distributions>
    <distribution type="NotOverlap" penalty="2"><class id="2"/><class id="3"/></distribution>
    <distribution type="Precedence" penalty="2"><class id="1"/><class id="2"/></distribution>
    <distribution type="NotOverlap" penalty="2"><class id="5"/><class id="6"/><class id="7"/><class id="8"/></distribution>
    <distribution type="Precedence" penalty="3"><class id="4"/><class id="5"/></distribution>
    <distribution type="NotOverlap" penalty="2"><class id="12"/><class id="13"/><class id="14"/><class id="15"/><class id="16"/><class id="17"/></distribution>
    <distribution type="Precedence" penalty="4"><class id="11"/><class id="12"/></distribution>
    <distribution type="NotOverlap" penalty="2"><class id="19"/><class id="20"/></distribution>
    <distribution type="Precedence" required="true"><class id="18"/><class id="19"/></distribution>
    <distribution type="NotOverlap" penalty="2"><class id="23"/><class id="24"/></distribution>
    <distribution type="Precedence" required="true"><class id="22"/><class id="23"/></distribution>
    <distribution type="SameRoom" penalty="1"><class id="23"/><class id="24"/></distribution>
    <distribution type="NotOverlap" penalty="2"><class id="26"/><class id="27"/></distribution>
    <distribution type="Precedence" required="true"><class id="25"/><class id="26"/></distribution>
    <distribution type="SameRoom" penalty="1"><class id="26"/><class id="27"/></distribution>
    <distribution type="NotOverlap" penalty="2"><class id="29"/><class id="30"/></distribution>
    <distribution type="Precedence" penalty="1"><class id="28"/><class id="29"/></distribution>
    <distribution type="NotOverlap" penalty="2"><class id="32"/><class id="33"/><class id="34"/><class id="35"/><class id="36"/><class id="37"/></distribution>
    <distribution type="Precedence" penalty="2"><class id="31"/><class id="32"/></distribution>
    <distribution type="SameRoom" penalty="1"><class id="32"/><class id="33"/><class id="34"/><class id="35"/><class id="36"/><class id="37"/></distribution>
    <distribution type="NotOverlap" penalty="2"><class id="40"/><class id="41"/></distribution>
    <distribution type="Precedence" required="true"><class id="39"/><class id="40"/></distribution>
    <distribution type="NotOverlap" penalty="2"><class id="45"/><class id="46"/><class id="47"/><class id="48"/></distribution>
    <distribution type="Precedence" penalty="3"><class id="44"/><class id="45"/></distribution>
    <distribution type="SameRoom" penalty="1"><class id="45"/><class id="46"/><class id="47"/><class id="48"/></distribution>
    <distribution type="NotOverlap" penalty="2"><class id="50"/><class id="51"/></distribution>
    <distribution type="Precedence" penalty="1"><class id="49"/><class id="50"/></distribution>
    <distribution type="NotOverlap" penalty="2"><class id="53"/><class id="54"/><class id="55"/><class id="56"/><class id="57"/><class id="58"/></distribution>
    <distribution type="Precedence" penalty="4"><class id="52"/><class id="53"/></distribution>
    <distribution type="SameRoom" penalty="1"><class id="53"/><class id="54"/><class id="55"/><class id="56"/><class id="57"/><class id="58"/></distribution>
    <distribution type="NotOverlap" penalty="2"><class id="60"/><class id="61"/></distribution>
    <distribution type="Precedence" required="true"><class id="59"/><class id="60"/></distribution>
    <distribution type="NotOverlap" penalty="2"><class id="64"/><class id="65"/></distribution>
    <distribution type="Precedence" penalty="2"><class id="63"/><class id="64"/></distribution>
    <distribution type="SameRoom" penalty="1"><class id="64"/><class id="65"/></distribution>
    <distribution type="NotOverlap" penalty="2"><class id="68"/><class id="69"/></distribution>
    <distribution type="Precedence" penalty="3"><class id="67"/><class id="68"/></distribution>
    <distribution type="NotOverlap" penalty="2"><class id="71"/><class id="72"/><class id="73"/><class id="74"/></distribution>
    <distribution type="Precedence" required="true"><class id="70"/><class id="71"/></distribution>
    <distribution type="NotOverlap" penalty="2"><class id="76"/><class id="77"/><class id="78"/></distribution>
    <distribution type="Precedence" required="true"><class id="75"/><class id="76"/></distribution>
    <distribution type="SameRoom" penalty="1"><class id="76"/><class id="77"/><class id="78"/></distribution>
    <distribution type="NotOverlap" penalty="2"><class id="80"/><class id="81"/></distribution>
    <distribution type="Precedence" required="true"><class id="79"/><class id="80"/></distribution>
    <distribution type="NotOverlap" penalty="2"><class id="83"/><class id="84"/><class id="85"/></distribution>
    <distribution type="Precedence" penalty="2"><class id="82"/><class id="83"/></distribution>
    <distribution type="NotOverlap" penalty="2"><class id="88"/><class id="89"/></distribution>
    <distribution type="Precedence" penalty="3"><class id="87"/><class id="88"/></distribution>
    <distribution type="NotOverlap" penalty="2"><class id="91"/><class id="92"/><class id="93"/></distribution>
    <distribution type="Precedence" penalty="1"><class id="90"/><class id="91"/></distribution>
    <distribution type="NotOverlap" penalty="2"><class id="97"/><class id="98"/><class id="99"/><class id="100"/></distribution>
    <distribution type="Precedence" penalty="2"><class id="96"/><class id="97"/></distribution>
    <distribution type="SameAttendees" required="true"><class id="1"/><class id="2"/><class id="3"/><class id="4"/></distribution>
    <distribution type="MaxBreaks(1,18)" required="true"><class id="1"/><class id="2"/><class id="3"/><class id="4"/></distribution>
    <distribution type="SameAttendees" required="true"><class id="5"/><class id="6"/><class id="7"/><class id="9"/></distribution>
    <distribution type="MaxBlock(48,6)" penalty="1"><class id="5"/><class id="6"/><class id="7"/><class id="9"/></distribution>
    <distribution type="SameAttendees" required="true"><class id="8"/><class id="10"/><class id="12"/><class id="13"/></distribution>
    <distribution type="SameAttendees" required="true"><class id="11"/><class id="14"/><class id="15"/><class id="16"/></distribution>
    <distribution type="MaxDays(4)" penalty="2"><class id="11"/><class id="14"/><class id="15"/><class id="16"/></distribution>
    <distribution type="SameAttendees" required="true"><class id="17"/><class id="19"/><class id="20"/><class id="21"/></distribution>
    <distribution type="SameAttendees" required="true"><class id="18"/><class id="22"/><class id="26"/><class id="27"/></distribution>
    <distribution type="SameAttendees" required="true"><class id="23"/><class id="24"/><class id="28"/><class id="29"/></distribution>
    <distribution type="MaxBlock(48,6)" penalty="3"><class id="23"/><class id="24"/><class id="28"/><class id="29"/></distribution>
    <distribution type="SameAttendees" required="true"><class id="25"/><class id="30"/><class id="31"/><class id="32"/></distribution>
    <distribution type="MaxBreaks(1,18)" penalty="4"><class id="25"/><class id="30"/><class id="31"/><class id="32"/></distribution>
    <distribution type="SameAttendees" required="true"><class id="33"/><class id="34"/><class id="35"/><class id="36"/></distribution>
    <distribution type="MaxBlock(48,6)" required="true"><class id="33"/><class id="34"/><class id="35"/><class id="36"/></distribution>
    <distribution type="SameAttendees" required="true"><class id="37"/><class id="38"/><class id="39"/><class id="40"/></distribution>
    <distribution type="MaxDays(4)" penalty="3"><class id="37"/><class id="38"/><class id="39"/><class id="40"/></distribution>
    <distribution type="SameAttendees" required="true"><class id="41"/><class id="42"/><class id="43"/><class id="45"/></distribution>
    <distribution type="MinGap(6)" penalty="3"><class id="41"/><class id="42"/><class id="43"/><class id="45"/></distribution>
    <distribution type="SameAttendees" required="true"><class id="44"/><class id="46"/><class id="47"/><class id="48"/></distribution>
    <distribution type="SameAttendees" required="true"><class id="49"/><class id="50"/><class id="51"/><class id="52"/></distribution>
    <distribution type="SameAttendees" required="true"><class id="53"/><class id="54"/><class id="55"/><class id="56"/></distribution>
    <distribution type="SameAttendees" required="true"><class id="57"/><class id="58"/><class id="59"/><class id="60"/></distribution>
    <distribution type="MaxDayLoad(48)" required="true"><class id="57"/><class id="58"/><class id="59"/><class id="60"/></distribution>
    <distribution type="SameAttendees" required="true"><class id="61"/><class id="63"/><class id="64"/><class id="65"/></distribution>
    <distribution type="MaxDayLoad(48)" penalty="2"><class id="61"/><class id="63"/><class id="64"/><class id="65"/></distribution>
    <distribution type="SameAttendees" required="true"><class id="62"/><class id="66"/><class id="67"/><class id="68"/></distribution>
    <distribution type="MaxBreaks(1,18)" penalty="4"><class id="62"/><class id="66"/><class id="67"/><class id="68"/></distribution>
    <distribution type="SameAttendees" required="true"><class id="69"/><class id="70"/><class id="71"/><class id="72"/></distribution>
    <distribution type="SameAttendees" required="true"><class id="73"/><class id="74"/><class id="75"/><class id="76"/></distribution>
    <distribution type="WorkDay(96)" penalty="2"><class id="73"/><class id="74"/><class id="75"/><class id="76"/></distribution>
    <distribution type="SameAttendees" required="true"><class id="77"/><class id="78"/><class id="79"/><class id="80"/></distribution>
    <distribution type="SameAttendees" required="true"><class id="81"/><class id="82"/><class id="83"/><class id="84"/></distribution>
    <distribution type="SameAttendees" required="true"><class id="85"/><class id="86"/><class id="88"/><class id="89"/></distribution>
    <distribution type="MaxBlock(48,6)" required="true"><class id="85"/><class id="86"/><class id="88"/><class id="89"/></distribution>
    <distribution type="SameAttendees" required="true"><class id="87"/><class id="91"/><class id="92"/><class id="93"/></distribution>
    <distribution type="MaxBlock(48,6)" penalty="2"><class id="87"/><class id="91"/><class id="92"/><class id="93"/></distribution>
    <distribution type="SameAttendees" required="true"><class id="90"/><class id="94"/><class id="95"/><class id="97"/></distribution>
    <distribution type="MaxBlock(48,6)" penalty="2"><class id="90"/><class id="94"/><class id="95"/><class id="97"/></distribution>
    <distribution type="SameAttendees" required="true"><class id="96"/><class id="98"/><class id="99"/><class id="100"/></distribution>
    <distribution type="WorkDay(96)" required="true"><class id="96"/><class id="98"/><class id="99"/><class id="100"/></distribution>
  </distributions>
  <students>
    <student id="1"><course id="12"/><course id="13"/><course id="14"/><course id="15"/><course id="31"/></student>
    <student id="2"><course id="1"/><course id="2"/><course id="3"/><course id="4"/><course id="16"/></student>
    <student id="3"><course id="21"/><course id="22"/><course id="23"/><course id="24"/><course id="10"/></student>
    <student id="4"><course id="6"/><course id="7"/><course id="8"/><course id="9"/><course id="10"/><course id="15"/></student>
    <student id="5"><course id="16"/><course id="18"/><course id="19"/><course id="20"/><course id="10"/></student>
    <student id="6"><course id="21"/><course id="23"/><course id="24"/><course id="25"/><course id="30"/></student>
    <student id="7"><course id="16"/><course id="17"/><course id="18"/><course id="19"/><course id="20"/><course id="33"/></student>
    <student id="8"><course id="26"/><course id="27"/><course id="28"/><course id="29"/><course id="30"/><course id="2"/></student>
    <student id="9"><course id="12"/><course id="13"/><course id="14"/><course id="15"/><course id="1"/></student>
    <student id="10"><course id="3"/><course id="5"/><course id="14"/></student>
    <student id="11"><course id="21"/><course id="23"/><course id="25"/><course id="7"/></student>
    <student id="12"><course id="16"/><course id="17"/><course id="18"/><course id="20"/><course id="24"/></student>
    <student id="13"><course id="11"/><course id="12"/><course id="13"/><course id="14"/><course id="15"/><course id="25"/></student>
    <student id="14"><course id="11"/><course id="12"/><course id="13"/><course id="14"/><course id="15"/><course id="30"/></student>
    <student id="15"><course id="11"/><course id="12"/><course id="13"/><course id="14"/><course id="15"/><course id="29"/></student>
    <student id="16"><course id="26"/><course id="27"/><course id="28"/><course id="20"/></student>
    <student id="17"><course id="7"/><course id="9"/><course id="10"/><course id="27"/></student>
    <student id="18"><course id="6"/><course id="8"/><course id="9"/><course id="10"/><course id="1"/></student>
    <student id="19"><course id="27"/><course id="30"/><course id="13"/></student>
    <student id="20"><course id="16"/><course id="17"/><course id="18"/><course id="19"/><course id="20"/><course id="11"/></student>
    <student id="21"><course id="17"/><course id="18"/><course id="19"/><course id="20"/><course id="8"/></student>
    <student id="22"><course id="6"/><course id="7"/><course id="9"/><course id="10"/><course id="12"/></student>
    <student id="23"><course id="21"/><course id="23"/><course id="24"/><course id="25"/><course id="33"/></student>
    <student id="24"><course id="1"/><course id="2"/><course id="3"/><course id="4"/><course id="5"/></student>
    <student id="25"><course id="1"/><course id="2"/><course id="3"/><course id="5"/></student>
    <student id="26"><course id="11"/><course id="12"/><course id="13"/><course id="14"/><course id="15"/></student>
    <student id="27"><course id="16"/><course id="17"/><course id="18"/><course id="20"/><course id="30"/></student>
    <student id="28"><course id="1"/><course id="2"/><course id="3"/><course id="4"/><course id="5"/><course id="8"/></student>
    <student id="29"><course id="6"/><course id="7"/><course id="9"/><course id="13"/></student>
    <student id="30"><course id="1"/><course id="2"/><course id="3"/><course id="4"/><course id="5"/><course id="26"/></student>
    <student id="31"><course id="12"/><course id="13"/><course id="14"/><course id="15"/><course id="29"/></student>
    <student id="32"><course id="12"/><course id="13"/><course id="14"/><course id="15"/><course id="2"/></student>
    <student id="33"><course id="3"/><course id="4"/><course id="22"/></student>
    <student id="34"><course id="1"/><course id="3"/><course id="4"/><course id="5"/></student>
    <student id="35"><course id="26"/><course id="27"/><course id="28"/><course id="29"/><course id="30"/><course id="6"/></student>
    <student id="36"><course id="16"/><course id="17"/><course id="18"/><course id="19"/><course id="20"/><course id="8"/></student>
    <student id="37"><course id="28"/><course id="29"/><course id="30"/><course id="31"/></student>
    <student id="38"><course id="11"/><course id="14"/><course id="15"/><course id="6"/></student>
    <student id="39"><course id="16"/><course id="17"/><course id="18"/><course id="19"/><course id="20"/><course id="3"/></student>
    <student id="40"><course id="6"/><course id="7"/><course id="8"/><course id="9"/><course id="10"/><course id="32"/></student>
    <student id="41"><course id="11"/><course id="12"/><course id="13"/><course id="14"/><course id="15"/><course id="6"/></student>
    <student id="42"><course id="26"/><course id="27"/><course id="28"/><course id="29"/><course id="30"/><course id="20"/></student>
    <student id="43"><course id="6"/><course id="7"/><course id="8"/><course id="9"/><course id="27"/></student>
    <student id="44"><course id="12"/><course id="13"/><course id="14"/><course id="15"/><course id="11"/></student>
    <student id="45"><course id="16"/><course id="17"/><course id="18"/><course id="19"/><course id="20"/><course id="26"/></student>
    <student id="46"><course id="11"/><course id="12"/><course id="14"/><course id="15"/><course id="30"/></student>
    <student id="47"><course id="12"/><course id="13"/><course id="14"/><course id="15"/><course id="32"/></student>
    <student id="48"><course id="12"/><course id="13"/><course id="14"/><course id="21"/></student>
    <student id="49"><course id="6"/><course id="7"/><course id="9"/><course id="10"/></student>
    <student id="50"><course id="6"/><course id="7"/><course id="8"/><course id="9"/><course id="10"/><course id="20"/></student>
    <student id="51"><course id="26"/><course id="28"/><course id="29"/></student>
    <student id="52"><course id="6"/><course id="7"/><course id="8"/><course id="9"/><course id="10"/><course id="15"/></student>
    <student id="53"><course id="26"/><course id="27"/><course id="28"/><course id="29"/><course id="30"/><course id="20"/></student>
    <student id="54"><course id="11"/><course id="12"/><course id="13"/><course id="14"/><course id="15"/></student>
    <student id="55"><course id="6"/><course id="7"/><course id="9"/><course id="10"/><course id="33"/></student>
    <student id="56"><course id="26"/><course id="27"/><course id="29"/><course id="30"/><course id="10"/></student>
    <student id="57"><course id="12"/><course id="14"/><course id="15"/><course id="3"/></student>
    <student id="58"><course id="11"/><course id="12"/><course id="13"/><course id="15"/><course id="24"/></student>
    <student id="59"><course id="27"/><course id="28"/><course id="29"/><course id="30"/></student>
    <student id="60"><course id="16"/><course id="17"/><course id="19"/><course id="20"/><course id="30"/></student>
    <student id="61"><course id="1"/><course id="3"/><course id="4"/><course id="5"/><course id="8"/></student>
    <student id="62"><course id="17"/><course id="18"/><course id="20"/><course id="33"/></student>
    <student id="63"><course id="21"/><course id="22"/><course id="23"/><course id="24"/><course id="25"/><course id="8"/></student>
    <student id="64"><course id="11"/><course id="12"/><course id="13"/><course id="15"/><course id="1"/></student>
    <student id="65"><course id="1"/><course id="2"/><course id="3"/><course id="4"/><course id="5"/></student>
    <student id="66"><course id="26"/><course id="27"/><course id="28"/><course id="29"/><course id="30"/><course id="5"/></student>
    <student id="67"><course id="11"/><course id="12"/><course id="13"/><course id="14"/><course id="26"/></student>
    <student id="68"><course id="16"/><course id="17"/><course id="18"/><course id="19"/><course id="20"/><course id="24"/></student>
    <student id="69"><course id="16"/><course id="17"/><course id="18"/><course id="19"/><course id="1"/></student>
    <student id="70"><course id="26"/><course id="28"/><course id="29"/><course id="30"/><course id="15"/></student>
    <student id="71"><course id="27"/><course id="28"/><course id="29"/><course id="30"/><course id="10"/></student>
    <student id="72"><course id="28"/><course id="29"/><course id="30"/><course id="8"/></student>
    <student id="73"><course id="6"/><course id="7"/><course id="9"/><course id="10"/></student>
    <student id="74"><course id="16"/><course id="17"/><course id="19"/><course id="6"/></student>
    <student id="75"><course id="12"/><course id="13"/><course id="14"/><course id="15"/><course id="17"/></student>
    <student id="76"><course id="21"/><course id="23"/><course id="24"/><course id="25"/><course id="6"/></student>
    <student id="77"><course id="16"/><course id="17"/><course id="19"/><course id="20"/><course id="27"/></student>
    <student id="78"><course id="31"/><course id="32"/><course id="33"/><course id="6"/></student>
    <student id="79"><course id="12"/><course id="13"/><course id="14"/><course id="15"/><course id="4"/></student>
    <student id="80"><course id="1"/><course id="4"/><course id="5"/></student>
    <student id="81"><course id="26"/><course id="27"/><course id="28"/><course id="29"/><course id="30"/><course id="13"/></student>
    <student id="82"><course id="17"/><course id="18"/><course id="19"/><course id="20"/><course id="30"/></student>
    <student id="83"><course id="21"/><course id="22"/><course id="23"/><course id="24"/><course id="25"/><course id="30"/></student>
    <student id="84"><course id="26"/><course id="21"/></student>
    <student id="85"><course id="2"/><course id="3"/><course id="4"/><course id="5"/><course id="16"/></student>
    <student id="86"><course id="1"/><course id="2"/><course id="3"/><course id="5"/><course id="19"/></student>
    <student id="87"><course id="1"/><course id="2"/><course id="3"/><course id="4"/></student>
    <student id="88"><course id="26"/><course id="27"/><course id="28"/><course id="29"/><course id="30"/><course id="18"/></student>
    <student id="89"><course id="12"/><course id="13"/><course id="15"/><course id="22"/></student>
    <student id="90"><course id="1"/><course id="2"/><course id="11"/></student>
    <student id="91"><course id="22"/><course id="23"/><course id="24"/><course id="25"/></student>
    <student id="92"><course id="21"/><course id="22"/><course id="24"/><course id="25"/><course id="6"/></student>
    <student id="93"><course id="27"/><course id="28"/><course id="30"/><course id="2"/></student>
    <student id="94"><course id="16"/><course id="17"/><course id="19"/><course id="20"/><course id="27"/></student>
    <student id="95"><course id="1"/><course id="2"/><course id="3"/><course id="4"/><course id="10"/></student>
    <student id="96"><course id="1"/><course id="3"/><course id="4"/><course id="5"/></student>
    <student id="97"><course id="26"/><course id="27"/><course id="28"/><course id="1"/></student>
    <student id="98"><course id="2"/><course id="3"/><course id="4"/><course id="5"/></student>
    <student id="99"><course id="11"/><course id="12"/><course id="13"/><course id="14"/><course id="3"/></student>
    <student id="100"><course id="16"/><course id="17"/><course id="18"/><course id="19"/><course id="20"/><course id="5"/></student>
    <student id="101"><course id="26"/><course id="28"/><course id="29"/><course id="30"/><course id="31"/></student>
    <student id="102"><course id="31"/><course id="32"/><course id="33"/><course id="27"/></student>
    <student id="103"><course id="27"/><course id="28"/><course id="29"/><course id="30"/><course id="18"/></student>
    <student id="104"><course id="16"/><course id="17"/><course id="19"/><course id="20"/><course id="4"/></student>
    <student id="105"><course id="31"/><course id="32"/><course id="33"/><course id="23"/></student>
    <student id="106"><course id="11"/><course id="12"/><course id="13"/><course id="14"/><course id="15"/><course id="30"/></student>
    <student id="107"><course id="21"/><course id="22"/><course id="23"/><course id="24"/><course id="25"/></student>
    <student id="108"><course id="1"/><course id="2"/><course id="4"/><course id="9"/></student>
    <student id="109"><course id="21"/><course id="22"/><course id="23"/><course id="25"/><course id="9"/></student>
    <student id="110"><course id="11"/><course id="12"/><course id="13"/><course id="15"/><course id="20"/></student>
    <student id="111"><course id="16"/><course id="17"/><course id="18"/><course id="19"/><course id="20"/><course id="31"/></student>
    <student id="112"><course id="31"/><course id="32"/><course id="15"/></student>
    <student id="113"><course id="1"/><course id="2"/><course id="3"/><course id="4"/><course id="5"/></student>
    <student id="114"><course id="1"/><course id="2"/><course id="3"/><course id="4"/><course id="5"/><course id="13"/></student>
    <student id="115"><course id="21"/><course id="22"/><course id="23"/><course id="24"/><course id="25"/></student>
    <student id="116"><course id="11"/><course id="12"/><course id="13"/><course id="14"/><course id="15"/><course id="31"/></student>
    <student id="117"><course id="22"/><course id="24"/><course id="25"/><course id="33"/></student>
    <student id="118"><course id="31"/><course id="32"/><course id="33"/></student>
    <student id="119"><course id="31"/><course id="32"/><course id="33"/><course id="2"/></student>
    <student id="120"><course id="16"/><course id="17"/><course id="18"/><course id="19"/><course id="20"/></student>
    <student id="121"><course id="21"/><course id="22"/><course id="23"/><course id="24"/><course id="25"/><course id="10"/></student>
    <student id="122"><course id="21"/><course id="23"/><course id="24"/><course id="25"/><course id="5"/></student>
    <student id="123"><course id="16"/><course id="18"/><course id="19"/><course id="20"/><course id="26"/></student>
    <student id="124"><course id="1"/><course id="2"/><course id="3"/><course id="4"/><course id="5"/><course id="13"/></student>
    <student id="125"><course id="6"/><course id="8"/><course id="9"/><course id="10"/><course id="1"/></student>
    <student id="126"><course id="26"/><course id="27"/><course id="28"/><course id="29"/><course id="30"/><course id="11"/></student>
    <student id="127"><course id="1"/><course id="2"/><course id="3"/><course id="4"/><course id="5"/><course id="20"/></student>
    <student id="128"><course id="31"/><course id="32"/><course id="33"/><course id="12"/></student>
    <student id="129"><course id="3"/><course id="4"/><course id="5"/><course id="27"/></student>
    <student id="130"><course id="16"/><course id="18"/><course id="19"/><course id="20"/><course id="28"/></student>
    <student id="131"><course id="16"/><course id="18"/><course id="20"/><course id="2"/></student>
    <student id="132"><course id="1"/><course id="2"/><course id="3"/><course id="4"/><course id="5"/><course id="9"/></student>
    <student id="133"><course id="17"/><course id="18"/><course id="19"/><course id="20"/><course id="22"/></student>
    <student id="134"><course id="31"/><course id="32"/><course id="33"/><course id="3"/></student>
    <student id="135"><course id="1"/><course id="4"/><course id="5"/><course id="12"/></student>
    <student id="136"><course id="6"/><course id="7"/><course id="8"/><course id="29"/></student>
    <student id="137"><course id="1"/><course id="2"/><course id="4"/><course id="5"/><course id="25"/></student>
    <student id="138"><course id="2"/><course id="3"/><course id="4"/><course id="5"/><course id="17"/></student>
    <student id="139"><course id="21"/><course id="23"/><course id="24"/><course id="25"/><course id="26"/></student>
    <student id="140"><course id="26"/><course id="27"/><course id="28"/><course id="29"/><course id="30"/><course id="12"/></student>
    <student id="141"><course id="17"/><course id="18"/><course id="19"/><course id="20"/><course id="31"/></student>
    <student id="142"><course id="11"/><course id="12"/><course id="13"/><course id="15"/><course id="5"/></student>
    <student id="143"><course id="21"/><course id="22"/><course id="23"/><course id="24"/><course id="25"/><course id="31"/></student>
    <student id="144"><course id="11"/><course id="12"/><course id="14"/><course id="15"/><course id="20"/></student>
    <student id="145"><course id="32"/><course id="33"/><course id="10"/></student>
    <student id="146"><course id="28"/><course id="29"/><course id="32"/></student>
    <student id="147"><course id="11"/><course id="14"/><course id="15"/><course id="22"/></student>
    <student id="148"><course id="21"/><course id="22"/><course id="23"/><course id="24"/><course id="25"/><course id="29"/></student>
    <student id="149"><course id="32"/><course id="33"/><course id="24"/></student>
    <student id="150"><course id="6"/><course id="7"/><course id="8"/><course id="9"/><course id="10"/></student>
    <student id="151"><course id="21"/><course id="22"/><course id="23"/><course id="24"/><course id="25"/><course id="15"/></student>
    <student id="152"><course id="12"/><course id="13"/><course id="14"/><course id="15"/></student>
    <student id="153"><course id="21"/><course id="22"/><course id="23"/><course id="24"/><course id="25"/><course id="5"/></student>
    <student id="154"><course id="21"/><course id="22"/><course id="23"/><course id="14"/></student>
    <student id="155"><course id="11"/><course id="13"/><course id="14"/><course id="15"/><course id="30"/></student>
    <student id="156"><course id="32"/><course id="33"/><course id="26"/></student>
    <student id="157"><course id="6"/><course id="7"/><course id="9"/><course id="31"/></student>
    <student id="158"><course id="17"/><course id="18"/><course id="19"/><course id="20"/><course id="27"/></student>
    <student id="159"><course id="31"/><course id="32"/><course id="33"/><course id="6"/></student>
    <student id="160"><course id="7"/><course id="8"/><course id="9"/><course id="10"/><course id="24"/></student>
    <student id="161"><course id="21"/><course id="22"/><course id="23"/><course id="24"/><course id="25"/><course id="6"/></student>
    <student id="162"><course id="26"/><course id="27"/><course id="28"/><course id="29"/><course id="30"/><course id="12"/></student>
    <student id="163"><course id="8"/><course id="9"/><course id="10"/><course id="20"/></student>
    <student id="164"><course id="21"/><course id="22"/><course id="23"/><course id="24"/><course id="25"/></student>
    <student id="165"><course id="11"/><course id="13"/><course id="14"/><course id="15"/><course id="27"/></student>
    <student id="166"><course id="26"/><course id="28"/><course id="29"/><course id="30"/><course id="33"/></student>
    <student id="167"><course id="26"/><course id="27"/><course id="29"/><course id="30"/><course id="6"/></student>
    <student id="168"><course id="6"/><course id="7"/><course id="8"/><course id="9"/><course id="10"/><course id="18"/></student>
    <student id="169"><course id="1"/><course id="2"/><course id="3"/><course id="4"/><course id="5"/></student>
    <student id="170"><course id="26"/><course id="27"/><course id="28"/><course id="29"/><course id="30"/><course id="3"/></student>
    <student id="171"><course id="31"/><course id="32"/><course id="33"/><course id="5"/></student>
    <student id="172"><course id="16"/><course id="17"/><course id="18"/><course id="20"/><course id="12"/></student>
    <student id="173"><course id="26"/><course id="27"/><course id="28"/><course id="30"/><course id="6"/></student>
    <student id="174"><course id="26"/><course id="28"/><course id="29"/><course id="30"/><course id="32"/></student>
    <student id="175"><course id="33"/><course id="10"/></student>
    <student id="176"><course id="6"/><course id="7"/><course id="8"/><course id="9"/><course id="10"/><course id="11"/></student>
    <student id="177"><course id="11"/><course id="12"/><course id="13"/><course id="14"/><course id="15"/><course id="16"/></student>
    <student id="178"><course id="26"/><course id="27"/><course id="28"/><course id="29"/><course id="30"/><course id="18"/></student>
    <student id="179"><course id="6"/><course id="8"/><course id="9"/><course id="10"/><course id="21"/></student>
    <student id="180"><course id="6"/><course id="7"/><course id="8"/><course id="9"/><course id="10"/><course id="25"/></student>
    <student id="181"><course id="16"/><course id="17"/><course id="19"/><course id="20"/><course id="26"/></student>
    <student id="182"><course id="6"/><course id="7"/><course id="8"/><course id="9"/><course id="10"/><course id="31"/></student>
    <student id="183"><course id="31"/><course id="32"/><course id="24"/></student>
    <student id="184"><course id="31"/><course id="32"/><course id="33"/><course id="25"/></student>
    <student id="185"><course id="1"/><course id="2"/><course id="4"/><course id="5"/><course id="21"/></student>
    <student id="186"><course id="1"/><course id="2"/><course id="3"/><course id="5"/><course id="7"/></student>
    <student id="187"><course id="26"/><course id="28"/><course id="30"/><course id="29"/></student>
    <student id="188"><course id="28"/><course id="29"/><course id="30"/></student>
    <student id="189"><course id="1"/><course id="3"/><course id="4"/><course id="5"/><course id="24"/></student>
    <student id="190"><course id="11"/><course id="12"/><course id="15"/><course id="28"/></student>
    <student id="191"><course id="1"/><course id="2"/><course id="3"/><course id="4"/><course id="5"/><course id="16"/></student>
    <student id="192"><course id="21"/><course id="22"/><course id="23"/><course id="24"/><course id="25"/><course id="8"/></student>
    <student id="193"><course id="12"/><course id="13"/><course id="15"/><course id="2"/></student>
    <student id="194"><course id="18"/><course id="19"/><course id="4"/></student>
    <student id="195"><course id="21"/><course id="22"/><course id="23"/><course id="24"/><course id="25"/><course id="12"/></student>
    <student id="196"><course id="21"/><course id="22"/><course id="23"/><course id="25"/><course id="32"/></student>
    <student id="197"><course id="16"/><course id="17"/><course id="18"/><course id="19"/><course id="20"/><course id="2"/></student>
    <student id="198"><course id="16"/><course id="17"/><course id="18"/><course id="19"/><course id="20"/></student>
    <student id="199"><course id="16"/><course id="17"/><course id="18"/><course id="20"/><course id="22"/></student>
    <student id="200"><course id="16"/><course id="17"/><course id="18"/><course id="19"/><course id="20"/><course id="3"/></student>
    <student id="201"><course id="11"/><course id="12"/><course id="13"/><course id="14"/><course id="15"/><course id="24"/></student>
    <student id="202"><course id="27"/><course id="28"/><course id="30"/></student>
    <student id="203"><course id="7"/><course id="9"/><course id="10"/><course id="13"/></student>
    <student id="204"><course id="1"/><course id="2"/><course id="3"/><course id="5"/><course id="18"/></student>
    <student id="205"><course id="27"/><course id="28"/><course id="29"/><course id="5"/></student>
    <student id="206"><course id="8"/><course id="10"/><course id="19"/></student>
    <student id="207"><course id="11"/><course id="12"/><course id="13"/><course id="14"/><course id="15"/><course id="27"/></student>
    <student id="208"><course id="26"/><course id="27"/><course id="28"/><course id="30"/><course id="10"/></student>
    <student id="209"><course id="6"/><course id="7"/><course id="8"/><course id="10"/><course id="27"/></student>
    <student id="210"><course id="17"/><course id="19"/><course id="20"/><course id="29"/></student>
    <student id="211"><course id="21"/><course id="22"/><course id="23"/><course id="24"/><course id="6"/></student>
    <student id="212"><course id="1"/><course id="2"/><course id="4"/><course id="5"/><course id="19"/></student>
    <student id="213"><course id="16"/><course id="17"/><course id="18"/><course id="20"/><course id="21"/></student>
    <student id="214"><course id="7"/><course id="8"/><course id="9"/><course id="10"/><course id="31"/></student>
    <student id="215"><course id="16"/><course id="17"/><course id="18"/><course id="19"/><course id="20"/><course id="23"/></student>
    <student id="216"><course id="16"/><course id="17"/><course id="18"/><course id="20"/><course id="24"/></student>
    <student id="217"><course id="17"/><course id="19"/><course id="20"/></student>
    <student id="218"><course id="6"/><course id="7"/><course id="8"/><course id="9"/><course id="10"/><course id="26"/></student>
    <student id="219"><course id="16"/><course id="18"/><course id="19"/><course id="20"/><course id="21"/></student>
    <student id="220"><course id="1"/><course id="2"/><course id="3"/><course id="4"/><course id="5"/><course id="23"/></student>
    <student id="221"><course id="21"/><course id="22"/><course id="23"/><course id="24"/><course id="25"/><course id="7"/></student>
    <student id="222"><course id="16"/><course id="17"/><course id="18"/><course id="19"/><course id="20"/><course id="26"/></student>
    <student id="223"><course id="26"/><course id="27"/><course id="28"/><course id="29"/><course id="30"/><course id="31"/></student>
    <student id="224"><course id="1"/><course id="3"/><course id="4"/><course id="5"/></student>
    <student id="225"><course id="17"/><course id="18"/><course id="20"/><course id="24"/></student>
    <student id="226"><course id="16"/><course id="18"/><course id="20"/><course id="24"/></student>
    <student id="227"><course id="13"/><course id="14"/><course id="15"/></student>
    <student id="228"><course id="26"/><course id="27"/><course id="28"/><course id="29"/><course id="1"/></student>
    <student id="229"><course id="21"/><course id="22"/><course id="23"/><course id="25"/></student>
    <student id="230"><course id="6"/><course id="7"/><course id="8"/><course id="9"/><course id="10"/></student>
    <student id="231"><course id="21"/><course id="22"/><course id="25"/><course id="29"/></student>
    <student id="232"><course id="27"/><course id="32"/></student>
    <student id="233"><course id="31"/><course id="32"/><course id="33"/><course id="19"/></student>
    <student id="234"><course id="11"/><course id="13"/><course id="15"/><course id="3"/></student>
    <student id="235"><course id="1"/><course id="3"/><course id="4"/><course id="5"/><course id="9"/></student>
    <student id="236"><course id="21"/><course id="22"/><course id="23"/><course id="24"/><course id="25"/></student>
    <student id="237"><course id="16"/><course id="17"/><course id="18"/><course id="20"/><course id="30"/></student>
    <student id="238"><course id="16"/><course id="17"/><course id="18"/><course id="19"/><course id="20"/><course id="21"/></student>
    <student id="239"><course id="1"/><course id="2"/><course id="3"/><course id="4"/><course id="5"/><course id="28"/></student>
    <student id="240"><course id="17"/><course id="18"/><course id="19"/><course id="20"/><course id="8"/></student>
    <student id="241"><course id="26"/><course id="27"/><course id="28"/><course id="29"/><course id="30"/><course id="1"/></student>
    <student id="242"><course id="11"/><course id="13"/><course id="14"/><course id="15"/><course id="22"/></student>
    <student id="243"><course id="26"/><course id="27"/><course id="29"/><course id="30"/><course id="18"/></student>
    <student id="244"><course id="16"/><course id="17"/><course id="18"/><course id="20"/><course id="21"/></student>
    <student id="245"><course id="16"/><course id="17"/><course id="18"/><course id="19"/><course id="20"/><course id="24"/></student>
    <student id="246"><course id="16"/><course id="18"/><course id="20"/><course id="6"/></student>
    <student id="247"><course id="6"/><course id="7"/><course id="8"/><course id="9"/><course id="10"/><course id="18"/></student>
    <student id="248"><course id="31"/><course id="33"/><course id="32"/></student>
    <student id="249"><course id="12"/><course id="13"/><course id="14"/><course id="15"/><course id="4"/></student>
    <student id="250"><course id="6"/><course id="7"/><course id="8"/><course id="10"/><course id="16"/></student>
    <student id="251"><course id="16"/><course id="18"/><course id="20"/><course id="12"/></student>
    <student id="252"><course id="3"/><course id="4"/><course id="5"/><course id="17"/></student>
    <student id="253"><course id="1"/><course id="2"/><course id="3"/><course id="4"/><course id="5"/><course id="21"/></student>
    <student id="254"><course id="1"/><course id="3"/><course id="4"/><course id="5"/><course id="30"/></student>
    <student id="255"><course id="31"/><course id="32"/><course id="33"/><course id="14"/></student>
    <student id="256"><course id="21"/><course id="23"/><course id="24"/><course id="25"/><course id="12"/></student>
    <student id="257"><course id="21"/><course id="22"/><course id="24"/><course id="25"/><course id="9"/></student>
    <student id="258"><course id="21"/><course id="23"/><course id="24"/><course id="25"/><course id="9"/></student>
    <student id="259"><course id="1"/><course id="2"/><course id="3"/><course id="4"/><course id="5"/><course id="12"/></student>
    <student id="260"><course id="16"/><course id="18"/><course id="19"/><course id="22"/></student>
    <student id="261"><course id="27"/><course id="29"/><course id="30"/><course id="1"/></student>
    <student id="262"><course id="17"/><course id="18"/><course id="19"/><course id="20"/><course id="25"/></student>
    <student id="263"><course id="7"/><course id="8"/><course id="9"/><course id="10"/><course id="21"/></student>
    <student id="264"><course id="1"/><course id="2"/><course id="3"/><course id="4"/><course id="5"/><course id="17"/></student>
    <student id="265"><course id="16"/><course id="18"/><course id="19"/><course id="20"/><course id="25"/></student>
    <student id="266"><course id="11"/><course id="12"/><course id="14"/><course id="15"/></student>
    <student id="267"><course id="26"/><course id="27"/><course id="28"/><course id="29"/><course id="30"/><course id="32"/></student>
    <student id="268"><course id="6"/><course id="7"/><course id="8"/><course id="9"/><course id="10"/><course id="2"/></student>
    <student id="269"><course id="22"/><course id="23"/><course id="24"/><course id="25"/><course id="11"/></student>
    <student id="270"><course id="3"/><course id="4"/><course id="5"/><course id="19"/></student>
    <student id="271"><course id="11"/><course id="12"/><course id="13"/><course id="14"/><course id="15"/><course id="18"/></student>
    <student id="272"><course id="16"/><course id="19"/><course id="20"/><course id="11"/></student>
    <student id="273"><course id="21"/><course id="22"/><course id="23"/><course id="25"/><course id="3"/></student>
    <student id="274"><course id="21"/><course id="22"/><course id="24"/><course id="25"/><course id="14"/></student>
    <student id="275"><course id="16"/><course id="17"/><course id="18"/><course id="19"/><course id="8"/></student>
    <student id="276"><course id="16"/><course id="17"/><course id="18"/><course id="19"/><course id="29"/></student>
    <student id="277"><course id="6"/><course id="8"/><course id="26"/></student>
    <student id="278"><course id="1"/><course id="2"/><course id="3"/><course id="26"/></student>
    <student id="279"><course id="1"/><course id="2"/><course id="3"/><course id="4"/><course id="5"/><course id="21"/></student>
    <student id="280"><course id="21"/><course id="23"/><course id="25"/><course id="17"/></student>
    <student id="281"><course id="6"/><course id="9"/><course id="10"/><course id="7"/></student>
    <student id="282"><course id="16"/><course id="17"/><course id="19"/><course id="20"/><course id="24"/></student>
    <student id="283"><course id="26"/><course id="27"/><course id="30"/><course id="31"/></student>
    <student id="284"><course id="27"/><course id="28"/><course id="21"/></student>
    <student id="285"><course id="26"/><course id="27"/><course id="28"/><course id="29"/><course id="30"/></student>
    <student id="286"><course id="11"/><course id="12"/><course id="13"/><course id="14"/><course id="15"/><course id="1"/></student>
    <student id="287"><course id="26"/><course id="27"/><course id="28"/><course id="29"/><course id="30"/><course id="33"/></student>
    <student id="288"><course id="26"/><course id="27"/><course id="28"/><course id="29"/><course id="20"/></student>
    <student id="289"><course id="11"/><course id="12"/><course id="13"/><course id="14"/><course id="15"/><course id="3"/></student>
    <student id="290"><course id="16"/><course id="17"/><course id="19"/><course id="20"/><course id="23"/></student>
    <student id="291"><course id="21"/><course id="22"/><course id="24"/><course id="25"/><course id="7"/></student>
    <student id="292"><course id="26"/><course id="29"/><course id="11"/></student>
    <student id="293"><course id="17"/><course id="18"/><course id="19"/><course id="20"/><course id="11"/></student>
    <student id="294"><course id="22"/><course id="24"/><course id="25"/><course id="16"/></student>
    <student id="295"><course id="1"/><course id="3"/><course id="4"/><course id="5"/><course id="20"/></student>
    <student id="296"><course id="21"/><course id="22"/><course id="23"/><course id="24"/><course id="25"/><course id="2"/></student>
    <student id="297"><course id="6"/><course id="7"/><course id="8"/><course id="9"/><course id="10"/><course id="26"/></student>
    <student id="298"><course id="11"/><course id="13"/><course id="14"/><course id="15"/><course id="1"/></student>
    <student id="299"><course id="31"/><course id="32"/><course id="33"/><course id="27"/></student>
    <student id="300"><course id="6"/><course id="7"/><course id="8"/><course id="9"/><course id="10"/><course id="19"/></student>
    <student id="301"><course id="6"/><course id="7"/><course id="8"/><course id="10"/><course id="25"/></student>
    <student id="302"><course id="1"/><course id="2"/><course id="3"/><course id="4"/><course id="5"/><course id="27"/></student>
    <student id="303"><course id="26"/><course id="27"/><course id="29"/><course id="30"/><course id="33"/></student>
    <student id="304"><course id="2"/><course id="3"/><course id="4"/><course id="5"/><course id="13"/></student>
    <student id="305"><course id="27"/><course id="28"/><course id="29"/><course id="30"/><course id="33"/></student>
    <student id="306"><course id="22"/><course id="23"/><course id="4"/></student>
    <student id="307"><course id="31"/><course id="32"/><course id="33"/><course id="27"/></student>
    <student id="308"><course id="16"/><course id="17"/><course id="18"/><course id="19"/><course id="20"/><course id="3"/></student>
    <student id="309"><course id="2"/><course id="3"/><course id="4"/><course id="9"/></student>
    <student id="310"><course id="27"/><course id="28"/><course id="30"/><course id="15"/></student>
    <student id="311"><course id="6"/><course id="7"/><course id="8"/><course id="16"/></student>
    <student id="312"><course id="12"/><course id="13"/><course id="14"/><course id="15"/><course id="20"/></student>
    <student id="313"><course id="17"/><course id="18"/><course id="19"/><course id="20"/><course id="16"/></student>
    <student id="314"><course id="31"/><course id="32"/><course id="33"/></student>
    <student id="315"><course id="23"/><course id="24"/><course id="25"/><course id="1"/></student>
    <student id="316"><course id="6"/><course id="7"/><course id="8"/><course id="9"/><course id="10"/><course id="28"/></student>
    <student id="317"><course id="26"/><course id="27"/><course id="28"/><course id="29"/><course id="30"/><course id="11"/></student>
    <student id="318"><course id="2"/><course id="3"/><course id="4"/><course id="5"/><course id="10"/></student>
    <student id="319"><course id="22"/><course id="23"/><course id="24"/><course id="25"/><course id="15"/></student>
    <student id="320"><course id="16"/><course id="17"/><course id="19"/><course id="20"/><course id="33"/></student>
    <student id="321"><course id="26"/><course id="27"/><course id="28"/><course id="30"/><course id="21"/></student>
    <student id="322"><course id="22"/><course id="23"/><course id="25"/><course id="28"/></student>
    <student id="323"><course id="22"/><course id="23"/><course id="24"/><course id="25"/><course id="9"/></student>
    <student id="324"><course id="21"/><course id="22"/><course id="23"/><course id="24"/><course id="25"/><course id="32"/></student>
    <student id="325"><course id="31"/><course id="33"/></student>
    <student id="326"><course id="21"/><course id="22"/><course id="23"/><course id="24"/><course id="25"/></student>
    <student id="327"><course id="16"/><course id="17"/><course id="18"/><course id="19"/><course id="20"/><course id="1"/></student>
    <student id="328"><course id="26"/><course id="27"/><course id="10"/></student>
    <student id="329"><course id="16"/><course id="17"/><course id="18"/><course id="19"/><course id="20"/></student>
    <student id="330"><course id="21"/><course id="22"/><course id="23"/><course id="25"/></student>
    <student id="331"><course id="21"/><course id="23"/><course id="24"/><course id="25"/></student>
    <student id="332"><course id="22"/><course id="23"/><course id="24"/><course id="25"/><course id="4"/></student>
    <student id="333"><course id="2"/><course id="3"/><course id="4"/><course id="17"/></student>
    <student id="334"><course id="11"/><course id="12"/><course id="13"/><course id="14"/><course id="15"/><course id="17"/></student>
    <student id="335"><course id="3"/><course id="4"/><course id="5"/></student>
    <student id="336"><course id="6"/><course id="8"/><course id="9"/><course id="10"/><course id="25"/></student>
    <student id="337"><course id="21"/><course id="22"/><course id="23"/><course id="24"/><course id="31"/></student>
    <student id="338"><course id="31"/><course id="33"/><course id="18"/></student>
    <student id="339"><course id="21"/><course id="22"/><course id="23"/><course id="24"/><course id="25"/><course id="14"/></student>
    <student id="340"><course id="21"/><course id="22"/><course id="23"/><course id="25"/><course id="28"/></student>
    <student id="341"><course id="21"/><course id="22"/><course id="23"/><course id="24"/><course id="25"/><course id="1"/></student>
    <student id="342"><course id="16"/><course id="17"/><course id="18"/><course id="19"/><course id="20"/><course id="29"/></student>
    <student id="343"><course id="22"/><course id="23"/><course id="24"/><course id="25"/><course id="12"/></student>
    <student id="344"><course id="33"/><course id="31"/></student>
    <student id="345"><course id="31"/><course id="32"/><course id="33"/><course id="2"/></student>
    <student id="346"><course id="31"/><course id="32"/><course id="9"/></student>
    <student id="347"><course id="6"/><course id="7"/><course id="9"/><course id="23"/></student>
    <student id="348"><course id="11"/><course id="12"/><course id="13"/><course id="15"/><course id="24"/></student>
    <student id="349"><course id="21"/><course id="22"/><course id="23"/><course id="24"/><course id="29"/></student>
    <student id="350"><course id="1"/><course id="2"/><course id="3"/><course id="5"/></student>
    <student id="351"><course id="17"/><course id="18"/><course id="19"/><course id="20"/><course id="4"/></student>
    <student id="352"><course id="31"/><course id="25"/></student>
    <student id="353"><course id="18"/><course id="19"/><course id="20"/><course id="24"/></student>
    <student id="354"><course id="16"/><course id="17"/><course id="19"/><course id="20"/><course id="31"/></student>
    <student id="355"><course id="16"/><course id="17"/><course id="18"/><course id="19"/><course id="20"/></student>
    <student id="356"><course id="31"/><course id="32"/><course id="33"/><course id="26"/></student>
    <student id="357"><course id="27"/><course id="28"/><course id="29"/><course id="31"/></student>
    <student id="358"><course id="26"/><course id="27"/><course id="28"/><course id="29"/><course id="30"/><course id="21"/></student>
    <student id="359"><course id="26"/><course id="27"/><course id="28"/><course id="30"/><course id="21"/></student>
    <student id="360"><course id="7"/><course id="8"/><course id="9"/><course id="26"/></student>
    <student id="361"><course id="6"/><course id="7"/><course id="9"/><course id="10"/></student>
    <student id="362"><course id="7"/><course id="10"/><course id="33"/></student>
    <student id="363"><course id="6"/><course id="9"/><course id="10"/><course id="13"/></student>
    <student id="364"><course id="26"/><course id="27"/><course id="28"/><course id="29"/><course id="30"/><course id="11"/></student>
    <student id="365"><course id="21"/><course id="22"/><course id="23"/><course id="24"/><course id="25"/><course id="12"/></student>
    <student id="366"><course id="12"/><course id="14"/><course id="15"/><course id="20"/></student>
    <student id="367"><course id="16"/><course id="18"/><course id="19"/><course id="20"/></student>
    <student id="368"><course id="17"/><course id="18"/><course id="19"/><course id="26"/></student>
    <student id="369"><course id="16"/><course id="18"/><course id="19"/><course id="7"/></student>
    <student id="370"><course id="2"/><course id="3"/><course id="4"/><course id="5"/></student>
    <student id="371"><course id="7"/><course id="8"/><course id="9"/><course id="12"/></student>
    <student id="372"><course id="1"/><course id="2"/><course id="3"/><course id="4"/><course id="5"/><course id="26"/></student>
    <student id="373"><course id="21"/><course id="22"/><course id="23"/><course id="24"/><course id="25"/><course id="32"/></student>
    <student id="374"><course id="1"/><course id="2"/><course id="3"/><course id="4"/><course id="5"/><course id="19"/></student>
    <student id="375"><course id="11"/><course id="12"/><course id="13"/><course id="14"/><course id="15"/><course id="25"/></student>
    <student id="376"><course id="11"/><course id="12"/><course id="13"/><course id="14"/><course id="15"/><course id="3"/></student>
    <student id="377"><course id="1"/><course id="3"/><course id="4"/><course id="5"/></student>
    <student id="378"><course id="16"/><course id="17"/><course id="18"/><course id="19"/><course id="21"/></student>
    <student id="379"><course id="21"/><course id="22"/><course id="23"/><course id="24"/><course id="28"/></student>
    <student id="380"><course id="17"/><course id="19"/><course id="20"/><course id="22"/></student>
    <student id="381"><course id="21"/><course id="22"/><course id="23"/><course id="25"/><course id="14"/></student>
    <student id="382"><course id="3"/><course id="4"/><course id="5"/><course id="1"/></student>
    <student id="383"><course id="31"/><course id="32"/><course id="33"/></student>
    <student id="384"><course id="16"/><course id="17"/><course id="19"/><course id="20"/><course id="4"/></student>
    <student id="385"><course id="16"/><course id="17"/><course id="18"/><course id="19"/><course id="20"/><course id="10"/></student>
    <student id="386"><course id="16"/><course id="17"/><course id="18"/><course id="19"/><course id="20"/></student>
    <student id="387"><course id="16"/><course id="19"/><course id="20"/><course id="27"/></student>
    <student id="388"><course id="11"/><course id="12"/><course id="13"/><course id="15"/><course id="20"/></student>
    <student id="389"><course id="16"/><course id="18"/><course id="20"/></student>
    <student id="390"><course id="1"/><course id="2"/><course id="3"/><course id="4"/><course id="5"/><course id="23"/></student>
    <student id="391"><course id="11"/><course id="12"/><course id="14"/><course id="15"/><course id="1"/></student>
    <student id="392"><course id="16"/><course id="17"/><course id="18"/><course id="19"/><course id="20"/><course id="21"/></student>
    <student id="393"><course id="1"/><course id="2"/><course id="3"/><course id="4"/><course id="12"/></student>
    <student id="394"><course id="21"/><course id="22"/><course id="25"/><course id="15"/></student>
    <student id="395"><course id="1"/><course id="2"/><course id="5"/><course id="6"/></student>
    <student id="396"><course id="11"/><course id="12"/><course id="13"/><course id="15"/><course id="32"/></student>
    <student id="397"><course id="26"/><course id="27"/><course id="28"/><course id="29"/><course id="30"/><course id="14"/></student>
    <student id="398"><course id="6"/><course id="8"/><course id="9"/><course id="10"/><course id="2"/></student>
    <student id="399"><course id="21"/><course id="22"/><course id="23"/><course id="24"/><course id="25"/><course id="1"/></student>
    <student id="400"><course id="31"/><course id="3"/></student>
  </students>
</problem>
