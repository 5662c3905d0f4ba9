<?xml version="1.0" encoding="UTF-8"?>
<!--
  Two universal joints in a Z. The middle shaft speeds up and slows down twice a turn,
  and the second joint takes the ripple out again.
-->
<MultiBodySystem>
  <Model>
    <Param_Unit force_unit="NEWTON" mass_unit="KILOGRAM" length_unit="MILLIMETER" time_unit="SECOND"/>
    <Param_Transient integr_tol="1e-6"/>
    <Force_Gravity label="Gravity" grav_x="0" grav_y="0" grav_z="-9810"/>
    <Body_Rigid id="1" label="Ground" isground="TRUE"/>
    <Reference_Marker id="1" body_id="1" pos_x="100" pos_y="0" pos_z="-6"/>
    <Post_Graphic id="1" type="BoxDefinedFromCenter" center_marker_id="1" length_x="600" length_y="130" length_z="12" color="84:94:110"/>
    <Reference_Marker id="2" body_id="1" pos_x="-110" pos_y="0" pos_z="70" a00="0" a10="1" a20="0" a02="1" a12="0" a22="0"/>
    <Post_Graphic id="2" type="TriaMesh" ref_marker_id="2" num_vert="26" num_tria="48" color="141:151:166">
      -42 -70 -11   42 -70 -11   23.77 3.34 -11   21.86 9.91 -11
      18.17 15.68 -11   13 20.17 -11   6.78 23.02 -11   0 24 -11
      -6.78 23.02 -11   -13 20.17 -11   -18.17 15.68 -11   -21.86 9.91 -11
      -23.77 3.34 -11   -42 -70 11   42 -70 11   23.77 3.34 11
      21.86 9.91 11   18.17 15.68 11   13 20.17 11   6.78 23.02 11
      0 24 11   -6.78 23.02 11   -13 20.17 11   -18.17 15.68 11
      -21.86 9.91 11   -23.77 3.34 11
      0 1 14   0 14 13   1 2 15   1 15 14   0 2 1   13 14 15   2 3 16   2 16 15
      0 3 2   13 15 16   3 4 17   3 17 16   0 4 3   13 16 17   4 5 18   4 18 17
      0 5 4   13 17 18   5 6 19   5 19 18   0 6 5   13 18 19   6 7 20   6 20 19
      0 7 6   13 19 20   7 8 21   7 21 20   0 8 7   13 20 21   8 9 22   8 22 21
      0 9 8   13 21 22   9 10 23   9 23 22   0 10 9   13 22 23   10 11 24   10 24 23
      0 11 10   13 23 24   11 12 25   11 25 24   0 12 11   13 24 25   12 0 13   12 13 25
    </Post_Graphic>
    <Reference_Marker id="3" body_id="1" pos_x="313.07794636" pos_y="0" pos_z="177.97845944" a00="0" a10="1" a20="0" a02="1" a12="0" a22="0"/>
    <Post_Graphic id="3" type="TriaMesh" ref_marker_id="3" num_vert="26" num_tria="48" color="141:151:166">
      -42 -177.98 -11   42 -177.98 -11   23.77 3.34 -11   21.86 9.91 -11
      18.17 15.68 -11   13 20.17 -11   6.78 23.02 -11   0 24 -11
      -6.78 23.02 -11   -13 20.17 -11   -18.17 15.68 -11   -21.86 9.91 -11
      -23.77 3.34 -11   -42 -177.98 11   42 -177.98 11   23.77 3.34 11
      21.86 9.91 11   18.17 15.68 11   13 20.17 11   6.78 23.02 11
      0 24 11   -6.78 23.02 11   -13 20.17 11   -18.17 15.68 11
      -21.86 9.91 11   -23.77 3.34 11
      0 1 14   0 14 13   1 2 15   1 15 14   0 2 1   13 14 15   2 3 16   2 16 15
      0 3 2   13 15 16   3 4 17   3 17 16   0 4 3   13 16 17   4 5 18   4 18 17
      0 5 4   13 17 18   5 6 19   5 19 18   0 6 5   13 18 19   6 7 20   6 20 19
      0 7 6   13 19 20   7 8 21   7 21 20   0 8 7   13 20 21   8 9 22   8 22 21
      0 9 8   13 21 22   9 10 23   9 23 22   0 10 9   13 22 23   10 11 24   10 24 23
      0 11 10   13 23 24   11 12 25   11 25 24   0 12 11   13 24 25   12 0 13   12 13 25
    </Post_Graphic>

    <!-- Input shaft -->
    <Reference_Marker id="4" label="Input shaft centre" body_id="2" pos_x="-85" pos_y="0" pos_z="70" a00="0" a10="1" a20="0" a02="-1" a12="0" a22="0"/>
    <Body_Rigid id="2" label="Input shaft" mass="0.8" inertia_xx="1930" inertia_yy="1930" inertia_zz="38.6" cg_id="4"/>
    <Reference_Marker id="5" body_id="2" pos_x="0" pos_y="27" pos_z="70" a00="1" a10="0" a20="0" a02="0" a12="1" a22="0"/>
    <Post_Graphic id="4" type="Cylinder" center_marker_id="5" radius="13" length="9" color="63:127:214"/>
    <Reference_Marker id="6" body_id="2" pos_x="-22" pos_y="31.5" pos_z="70" a00="0" a10="1" a20="0" a02="-1" a12="0" a22="0"/>
    <Post_Graphic id="5" type="BoxDefinedFromCenter" center_marker_id="6" length_x="9" length_y="26" length_z="44" color="63:127:214"/>
    <Reference_Marker id="7" body_id="2" pos_x="0" pos_y="-27" pos_z="70" a00="1" a10="0" a20="0" a02="0" a12="-1" a22="0"/>
    <Post_Graphic id="6" type="Cylinder" center_marker_id="7" radius="13" length="9" color="63:127:214"/>
    <Reference_Marker id="8" body_id="2" pos_x="-22" pos_y="-31.5" pos_z="70" a00="0" a10="1" a20="0" a02="-1" a12="0" a22="0"/>
    <Post_Graphic id="7" type="BoxDefinedFromCenter" center_marker_id="8" length_x="9" length_y="26" length_z="44" color="63:127:214"/>
    <Reference_Marker id="9" body_id="2" pos_x="-46" pos_y="0" pos_z="70" a00="0" a10="1" a20="0" a02="-1" a12="0" a22="0"/>
    <Post_Graphic id="8" type="BoxDefinedFromCenter" center_marker_id="9" length_x="72" length_y="26" length_z="10" color="63:127:214"/>
    <Reference_Marker id="10" body_id="2" pos_x="0" pos_y="-38" pos_z="70" a00="1" a10="0" a20="0" a02="0" a12="1" a22="0"/>
    <Post_Graphic id="9" type="Cylinder" center_marker_id="10" radius="6.5" length="76" color="196:203:214"/>
    <Reference_Marker id="11" body_id="2" pos_x="-46" pos_y="0" pos_z="70" a00="0" a10="1" a20="0" a02="-1" a12="0" a22="0"/>
    <Post_Graphic id="10" type="Cylinder" center_marker_id="11" radius="11" length="124" color="63:127:214"/>
    <Reference_Marker id="12" label="Input bearing I" body_id="2" pos_x="-110" pos_y="0" pos_z="70" a00="0" a10="1" a20="0" a02="1" a12="0" a22="0"/>
    <Reference_Marker id="13" label="Input bearing J" body_id="1" pos_x="-110" pos_y="0" pos_z="70" a00="0" a10="1" a20="0" a02="1" a12="0" a22="0"/>
    <Constraint_Joint id="1" label="Input bearing" type="REVOLUTE" i_marker_id="12" j_marker_id="13"/>
    <Motion_Joint id="1" label="Motor" joint_id="1" motion_type="R" val_type="D" type="EXPRESSION" expr="180D*TIME"/>

    <!-- Middle shaft -->
    <Reference_Marker id="14" label="Middle shaft centre" body_id="3" pos_x="101.53897318" pos_y="0" pos_z="123.98922972" a00="0.46947156279" a10="0" a20="-0.88294759286" a02="0.88294759286" a12="0" a22="0.46947156279"/>
    <Body_Rigid id="3" label="Middle shaft" mass="1.2" inertia_xx="5290" inertia_yy="5290" inertia_zz="106" cg_id="14"/>
    <Reference_Marker id="15" body_id="3" pos_x="-12.675732195" pos_y="0" pos_z="93.839585007" a00="0.88294759286" a10="0" a20="0.46947156279" a02="-0.46947156279" a12="0" a22="0.88294759286"/>
    <Post_Graphic id="11" type="Cylinder" center_marker_id="15" radius="13" length="9" color="238:148:51"/>
    <Reference_Marker id="16" body_id="3" pos_x="4.6364928151" pos_y="0" pos_z="108.14122356" a00="-0.46947156279" a10="0" a20="0.88294759286" a02="0.88294759286" a12="0" a22="0.46947156279"/>
    <Post_Graphic id="12" type="BoxDefinedFromCenter" center_marker_id="16" length_x="9" length_y="26" length_z="44" color="238:148:51"/>
    <Reference_Marker id="17" body_id="3" pos_x="12.675732195" pos_y="0" pos_z="46.160414993" a00="0.88294759286" a10="0" a20="0.46947156279" a02="0.46947156279" a12="0" a22="-0.88294759286"/>
    <Post_Graphic id="13" type="Cylinder" center_marker_id="17" radius="13" length="9" color="238:148:51"/>
    <Reference_Marker id="18" body_id="3" pos_x="34.213201271" pos_y="0" pos_z="52.515525206" a00="-0.46947156279" a10="0" a20="0.88294759286" a02="0.88294759286" a12="0" a22="0.46947156279"/>
    <Post_Graphic id="14" type="BoxDefinedFromCenter" center_marker_id="18" length_x="9" length_y="26" length_z="44" color="238:148:51"/>
    <Reference_Marker id="19" body_id="3" pos_x="40.615589272" pos_y="0" pos_z="91.595691888" a00="-0.46947156279" a10="0" a20="0.88294759286" a02="0.88294759286" a12="0" a22="0.46947156279"/>
    <Post_Graphic id="15" type="BoxDefinedFromCenter" center_marker_id="19" length_x="72" length_y="26" length_z="10" color="238:148:51"/>
    <Reference_Marker id="20" body_id="3" pos_x="17.839919386" pos_y="0" pos_z="36.447991471" a00="0.88294759286" a10="0" a20="0.46947156279" a02="-0.46947156279" a12="0" a22="0.88294759286"/>
    <Post_Graphic id="16" type="Cylinder" center_marker_id="20" radius="6.5" length="76" color="196:203:214"/>
    <Reference_Marker id="21" body_id="3" pos_x="190.40221416" pos_y="0" pos_z="201.81804445" a00="0.88294759286" a10="0" a20="0.46947156279" a02="-0.46947156279" a12="0" a22="0.88294759286"/>
    <Post_Graphic id="17" type="Cylinder" center_marker_id="21" radius="13" length="9" color="238:148:51"/>
    <Reference_Marker id="22" body_id="3" pos_x="168.86474509" pos_y="0" pos_z="195.46293423" a00="-0.46947156279" a10="0" a20="0.88294759286" a02="-0.88294759286" a12="0" a22="-0.46947156279"/>
    <Post_Graphic id="18" type="BoxDefinedFromCenter" center_marker_id="22" length_x="9" length_y="26" length_z="44" color="238:148:51"/>
    <Reference_Marker id="23" body_id="3" pos_x="215.75367855" pos_y="0" pos_z="154.13887443" a00="0.88294759286" a10="0" a20="0.46947156279" a02="0.46947156279" a12="0" a22="-0.88294759286"/>
    <Post_Graphic id="19" type="Cylinder" center_marker_id="23" radius="13" length="9" color="238:148:51"/>
    <Reference_Marker id="24" body_id="3" pos_x="198.44145354" pos_y="0" pos_z="139.83723588" a00="-0.46947156279" a10="0" a20="0.88294759286" a02="-0.88294759286" a12="0" a22="-0.46947156279"/>
    <Post_Graphic id="20" type="BoxDefinedFromCenter" center_marker_id="24" length_x="9" length_y="26" length_z="44" color="238:148:51"/>
    <Reference_Marker id="25" body_id="3" pos_x="162.46235709" pos_y="0" pos_z="156.38276755" a00="-0.46947156279" a10="0" a20="0.88294759286" a02="-0.88294759286" a12="0" a22="-0.46947156279"/>
    <Post_Graphic id="21" type="BoxDefinedFromCenter" center_marker_id="25" length_x="72" length_y="26" length_z="10" color="238:148:51"/>
    <Reference_Marker id="26" body_id="3" pos_x="220.91786574" pos_y="0" pos_z="144.42645091" a00="0.88294759286" a10="0" a20="0.46947156279" a02="-0.46947156279" a12="0" a22="0.88294759286"/>
    <Post_Graphic id="22" type="Cylinder" center_marker_id="26" radius="6.5" length="76" color="196:203:214"/>
    <Reference_Marker id="27" body_id="3" pos_x="40.615589272" pos_y="0" pos_z="91.595691888" a00="0.46947156279" a10="0" a20="-0.88294759286" a02="0.88294759286" a12="0" a22="0.46947156279"/>
    <Post_Graphic id="23" type="Cylinder" center_marker_id="27" radius="11" length="138" color="238:148:51"/>
    <Reference_Marker id="28" label="Middle shaft axis" body_id="3" pos_x="101.53897318" pos_y="0" pos_z="123.98922972" a00="0" a10="1" a20="0" a02="0.88294759286" a12="0" a22="0.46947156279"/>
    <Reference_Marker id="29" label="First cross I" body_id="2" pos_x="0" pos_y="0" pos_z="70" a00="1" a10="0" a20="0" a02="0" a12="1" a22="0"/>
    <Reference_Marker id="30" label="First cross J" body_id="3" pos_x="0" pos_y="0" pos_z="70" a00="0.88294759286" a10="0" a20="0.46947156279" a02="-0.46947156279" a12="0" a22="0.88294759286"/>
    <Constraint_Joint id="2" label="First cross" type="UNIVERSAL" i_marker_id="29" j_marker_id="30"/>

    <!-- Output shaft -->
    <Reference_Marker id="31" label="Output shaft centre" body_id="4" pos_x="288.07794636" pos_y="0" pos_z="177.97845944" a00="0" a10="1" a20="0" a02="1" a12="0" a22="0"/>
    <Body_Rigid id="4" label="Output shaft" mass="2" inertia_xx="4820" inertia_yy="4820" inertia_zz="96.4" cg_id="31"/>
    <Reference_Marker id="32" body_id="4" pos_x="203.07794636" pos_y="27" pos_z="177.97845944" a00="1" a10="0" a20="0" a02="0" a12="1" a22="0"/>
    <Post_Graphic id="24" type="Cylinder" center_marker_id="32" radius="13" length="9" color="47:169:140"/>
    <Reference_Marker id="33" body_id="4" pos_x="225.07794636" pos_y="31.5" pos_z="177.97845944" a00="0" a10="1" a20="0" a02="1" a12="0" a22="0"/>
    <Post_Graphic id="25" type="BoxDefinedFromCenter" center_marker_id="33" length_x="9" length_y="26" length_z="44" color="47:169:140"/>
    <Reference_Marker id="34" body_id="4" pos_x="203.07794636" pos_y="-27" pos_z="177.97845944" a00="1" a10="0" a20="0" a02="0" a12="-1" a22="0"/>
    <Post_Graphic id="26" type="Cylinder" center_marker_id="34" radius="13" length="9" color="47:169:140"/>
    <Reference_Marker id="35" body_id="4" pos_x="225.07794636" pos_y="-31.5" pos_z="177.97845944" a00="0" a10="1" a20="0" a02="1" a12="0" a22="0"/>
    <Post_Graphic id="27" type="BoxDefinedFromCenter" center_marker_id="35" length_x="9" length_y="26" length_z="44" color="47:169:140"/>
    <Reference_Marker id="36" body_id="4" pos_x="249.07794636" pos_y="0" pos_z="177.97845944" a00="0" a10="1" a20="0" a02="1" a12="0" a22="0"/>
    <Post_Graphic id="28" type="BoxDefinedFromCenter" center_marker_id="36" length_x="72" length_y="26" length_z="10" color="47:169:140"/>
    <Reference_Marker id="37" body_id="4" pos_x="203.07794636" pos_y="-38" pos_z="177.97845944" a00="1" a10="0" a20="0" a02="0" a12="1" a22="0"/>
    <Post_Graphic id="29" type="Cylinder" center_marker_id="37" radius="6.5" length="76" color="196:203:214"/>
    <Reference_Marker id="38" body_id="4" pos_x="249.07794636" pos_y="0" pos_z="177.97845944" a00="0" a10="1" a20="0" a02="1" a12="0" a22="0"/>
    <Post_Graphic id="30" type="Cylinder" center_marker_id="38" radius="11" length="124" color="47:169:140"/>
    <Reference_Marker id="39" body_id="4" pos_x="349.07794636" pos_y="0" pos_z="177.97845944" a00="0" a10="1" a20="0" a02="1" a12="0" a22="0"/>
    <Post_Graphic id="31" type="Cylinder" center_marker_id="39" radius="44" length="18" color="47:169:140"/>
    <Reference_Marker id="40" label="Second cross I" body_id="4" pos_x="203.07794636" pos_y="0" pos_z="177.97845944" a00="1" a10="0" a20="0" a02="0" a12="1" a22="0"/>
    <Reference_Marker id="41" label="Second cross J" body_id="3" pos_x="203.07794636" pos_y="0" pos_z="177.97845944" a00="0.88294759286" a10="0" a20="0.46947156279" a02="-0.46947156279" a12="0" a22="0.88294759286"/>
    <Constraint_Joint id="3" label="Second cross" type="UNIVERSAL" i_marker_id="40" j_marker_id="41"/>
    <Reference_Marker id="42" label="Output bearing I" body_id="4" pos_x="313.07794636" pos_y="0" pos_z="177.97845944" a00="0" a10="1" a20="0" a02="1" a12="0" a22="0"/>
    <Reference_Marker id="43" label="Output bearing J" body_id="1" pos_x="313.07794636" pos_y="0" pos_z="177.97845944" a00="0" a10="1" a20="0" a02="1" a12="0" a22="0"/>
    <Constraint_Joint id="4" label="Output bearing" type="CYLINDRICAL" i_marker_id="42" j_marker_id="43"/>
    <Force_Scalar_TwoBody id="1" label="Load" type="TORQUE" val="-1000" i_marker_id="42" j_marker_id="43"/>

    <!-- Requests -->
    <Post_Request id="1" label="Shaft speeds" type="EXPRESSION" expr1="WZ(12,0,13)" cname1="Input" expr2="WZ(28,0,28)" cname2="Middle" expr3="WZ(42,0,43)" cname3="Output"/>
    <Post_Request id="2" label="Motor torque" type="EXPRESSION" expr1="MOTION(1,0,8,0)" cname1="Torque"/>
  </Model>
  <Command>
    <Simulate analysis_type="Transient" end_time="4" print_interval="0.01"/>
  </Command>
</MultiBodySystem>
