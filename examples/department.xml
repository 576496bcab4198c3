<?xml version="1.0" encoding="UTF-8"?>
<!-- A small department. Slots last five minutes, so 108 is 9:00. -->
<problem name="department" nrDays="5" nrWeeks="2" slotsPerDay="288">
  <optimization time="2" room="1" distribution="5" student="3"/>
  <rooms>
    <room id="hall" capacity="80">
      <unavailable days="00001" start="96" length="120" weeks="11"/>
    </room>
    <room id="seminar" capacity="20"/>
    <room id="lab" capacity="12">
      <travel room="hall" value="3"/>
    </room>
  </rooms>
  <courses>
    <course id="algebra">
      <config id="algebra">
        <subpart id="algebra-lectures">
          <class id="algebra-lecture" limit="6">
            <room id="hall" penalty="0"/>
            <room id="seminar" penalty="4"/>
            <time days="10100" start="108" length="12" weeks="11" penalty="0"/>
            <time days="01010" start="108" length="12" weeks="11" penalty="1"/>
            <time days="00101" start="120" length="12" weeks="11" penalty="0"/>
          </class>
        </subpart>
        <subpart id="algebra-tutorials">
          <class id="algebra-tutorial-a" limit="2" parent="algebra-lecture">
            <room id="seminar" penalty="0"/>
            <time days="10000" start="120" length="12" weeks="11" penalty="0"/>
            <time days="00010" start="120" length="12" weeks="11" penalty="2"/>
          </class>
          <class id="algebra-tutorial-b" limit="2" parent="algebra-lecture">
            <room id="seminar" penalty="0"/>
            <time days="10000" start="120" length="12" weeks="11" penalty="0"/>
            <time days="00010" start="132" length="12" weeks="11" penalty="3"/>
          </class>
        </subpart>
      </config>
    </course>
    <course id="physics">
      <config id="physics">
        <subpart id="physics-lectures">
          <class id="physics-lecture" limit="6">
            <room id="hall" penalty="0"/>
            <time days="10100" start="108" length="12" weeks="11" penalty="0"/>
            <time days="01010" start="108" length="12" weeks="11" penalty="2"/>
          </class>
        </subpart>
        <subpart id="physics-labs">
          <class id="physics-lab" limit="6">
            <room id="lab" penalty="0"/>
            <time days="10000" start="120" length="24" weeks="10" penalty="0"/>
            <time days="00010" start="132" length="24" weeks="01" penalty="1"/>
            <time days="00001" start="156" length="24" weeks="01" penalty="4"/>
          </class>
        </subpart>
      </config>
    </course>
    <course id="writing">
      <config id="writing">
        <subpart id="writing-calls">
          <class id="writing-call" limit="6" room="false">
            <time days="10000" start="108" length="18" weeks="11" penalty="0"/>
            <time days="01000" start="168" length="18" weeks="11" penalty="1"/>
          </class>
        </subpart>
      </config>
    </course>
  </courses>
  <distributions>
    <distribution type="SameAttendees" required="true">
      <class id="physics-lecture"/>
      <class id="physics-lab"/>
    </distribution>
    <distribution type="Precedence" penalty="1">
      <class id="algebra-lecture"/>
      <class id="algebra-tutorial-a"/>
    </distribution>
    <distribution type="MaxDays(3)" penalty="2">
      <class id="algebra-lecture"/>
      <class id="algebra-tutorial-a"/>
      <class id="algebra-tutorial-b"/>
    </distribution>
  </distributions>
  <students>
    <student id="1"><course id="algebra"/><course id="physics"/></student>
    <student id="2"><course id="algebra"/><course id="physics"/></student>
    <student id="3"><course id="algebra"/><course id="writing"/></student>
    <student id="4"><course id="algebra"/><course id="physics"/><course id="writing"/></student>
    <student id="5"><course id="physics"/></student>
  </students>
</problem>
